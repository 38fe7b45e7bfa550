package io.volstream.cli.testing;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Trades as each ready feed would send them, with its other traffic and with repeats. A message is
 * written with single quotes, and an empty one stands for a tombstone.
 */
public final class Exchange {
  /** The id numbers the trades of all symbols in their order. */
  public record Trade(int id, String symbol, Instant time, BigDecimal price) {
    long millis() {
      return time.toEpochMilli();
    }
  }

  public final List<String> messages = new ArrayList<>();
  public final Map<String, Long> filtered = new TreeMap<>();
  public long repeats;

  private final Random random = new Random(8);

  public Exchange(String feed, List<Trade> trades) {
    boolean batched = feed.equals("coinbase-trades") || feed.equals("polygon-trades");
    for (int from = 0, to; from < trades.size(); from = to) {
      to = Math.min(trades.size(), from + (batched ? 1 + random.nextInt(8) : 1));
      send(feed, trades.subList(from, to), random.nextInt(20) == 0);
      if (random.nextInt(500) == 0) {
        // A new connection starts a little way back.
        List<Trade> again = trades.subList(Math.max(0, to - 1 - random.nextInt(100)), to);
        repeats += again.size();
        (batched ? List.of(again) : again.stream().map(List::of).toList())
            .forEach(batch -> send(feed, batch, false));
      }
    }
  }

  private void send(String feed, List<Trade> trades, boolean withOther) {
    Trade first = trades.get(0);
    switch (feed) {
      case "binance-trades" -> binance(first, withOther, binanceTrade(first));
      case "binance-book-ticker" -> binance(first, withOther, binanceQuote(first));
      case "coinbase-trades" -> coinbase(trades, withOther);
      case "coinbase-matches" -> coinbaseMatch(first, withOther);
      case "polygon-trades" -> polygon(trades, withOther);
      case "debezium" -> debezium(first, withOther);
      default -> throw new IllegalArgumentException(feed);
    }
  }

  /** Counts one of the pairs of a reason and a text, and returns the text. */
  private String other(String... reasonsAndTexts) {
    int at = 2 * random.nextInt(reasonsAndTexts.length / 2);
    filtered.merge(reasonsAndTexts[at], 1L, Long::sum);
    return reasonsAndTexts[at + 1];
  }

  private static String binanceTrade(Trade trade) {
    return "{'e':'trade','E':%s,'s':'%s','t':%s,'p':'%s','q':'3.00000000','T':%s,'m':false,'M':true}"
        .formatted(
            trade.millis() + 3, trade.symbol, trade.id, trade.price.setScale(8), trade.millis());
  }

  private String binanceQuote(Trade trade) {
    BigDecimal half = BigDecimal.valueOf(1 + random.nextInt(9), 3);
    return "{'u':%s,'s':'%s','b':'%s','B':'4.00000000','a':'%s','A':'9.00000000'}"
        .formatted(trade.id, trade.symbol, trade.price.subtract(half), trade.price.add(half));
  }

  private void binance(Trade trade, boolean withOther, String event) {
    messages.add(trade.id % 2 == 0 ? event : "{'stream':'x@y','data':" + event + "}");
    if (withOther) {
      messages.add(
          other(
              "subscription", "{'result':null,'id':4}",
              "other-event", "{'lastUpdateId':7,'bids':[['1.0','2']],'asks':[]}",
              "other-event",
                  "{'stream':'!miniTicker@arr','data':[{'e':'24hrMiniTicker','s':'AAA'}]}",
              "other-event", "{'e':'avgPrice','E':1,'s':'AAA','i':'5m','w':'1.0','T':1}"));
    }
  }

  private void coinbase(List<Trade> trades, boolean withOther) {
    List<Trade> newestFirst = new ArrayList<>(trades);
    Collections.reverse(newestFirst);
    Function<Trade, String> item =
        trade ->
            "{'trade_id':'%s','product_id':'%s','price':'%s','size':'0.5','side':'SELL','time':'%s'}"
                .formatted(trade.id, trade.symbol, trade.price, trade.time);
    String envelope =
        "{'channel':'%s','timestamp':'2014-09-17T20:00:00.123456789Z','sequence_num':5,'events':[%s]}";
    messages.add(
        envelope.formatted(
            "market_trades",
            "{'type':'update','trades':" + newestFirst.stream().map(item).toList() + "}"));
    if (withOther) {
      messages.add(
          other(
              "heartbeat", envelope.formatted("heartbeats", "{'heartbeat_counter':12}"),
              "subscription", envelope.formatted("subscriptions", "{'subscriptions':{}}"),
              "other-channel", envelope.formatted("ticker", "{'type':'update','tickers':[]}")));
    }
  }

  private void coinbaseMatch(Trade trade, boolean withOther) {
    messages.add(
        "{'type':'%s','trade_id':%s,'side':'buy','size':'2','price':'%s','product_id':'%s','time':'%s'}"
            .formatted(
                trade.id == 0 ? "last_match" : "match",
                trade.id,
                trade.price,
                trade.symbol,
                trade.time));
    if (withOther) {
      messages.add(
          other(
              "heartbeat", "{'type':'heartbeat','sequence':3,'last_trade_id':2,'product_id':'AAA'}",
              "subscription", "{'type':'subscriptions','channels':[]}",
              "other-type", "{'type':'ticker','product_id':'AAA','price':'1'}"));
    }
  }

  private void polygon(List<Trade> trades, boolean withOther) {
    List<String> events = new ArrayList<>();
    for (Trade trade : trades) {
      // Two exchanges give out the same ids.
      events.add(
          "{'ev':'T','sym':'%s','x':%s,'i':'%s','z':3,'p':%s,'s':100,%s't':%s,'q':%s}"
              .formatted(
                  trade.symbol,
                  11 + trade.id % 2,
                  trade.id / 2,
                  trade.price,
                  trade.id % 3 == 0 ? "'c':[14,41]," : "",
                  trade.millis(),
                  trade.id));
    }
    if (withOther) {
      events.add(
          random.nextInt(events.size()),
          other(
              "status", "{'ev':'status','status':'success','message':'subscribed to: T.*'}",
              "other-event", "{'ev':'Q','sym':'AAA','bp':1,'ap':2,'t':1}",
              "special-condition", "{'ev':'T','sym':'AAA','x':4,'i':'1','p':1,'c':[14,37],'t':1}"));
    }
    messages.add(events.size() == 1 && random.nextBoolean() ? events.get(0) : events.toString());
  }

  private void debezium(Trade trade, boolean withOther) {
    String row =
        "{'id':%s,'symbol':'%s','time':%s,'price':'%s'}"
            .formatted(
                trade.id,
                trade.symbol,
                ChronoUnit.MICROS.between(Instant.EPOCH, trade.time),
                trade.price);
    String envelope =
        "{'before':%s,'after':%s,'source':{'connector':'postgresql','ts_ms':5,'table':'trades'},'op':'%s','ts_ms':9}";
    String change = envelope.formatted(null, row, trade.id < 100 ? "r" : "c");
    messages.add(
        trade.id % 2 == 0 ? change : "{'schema':{'type':'struct'},'payload':" + change + "}");
    if (withOther) {
      messages.add(
          other(
              "tombstone",
              "",
              "tombstone",
              "{'schema':null,'payload':null}",
              "delete",
              envelope.formatted(row, null, "d"),
              "update",
              envelope.formatted(row, row, "u"),
              "other-operation",
              envelope.formatted(null, null, "t"),
              "heartbeat",
              "{'ts_ms':9}"));
    }
  }
}
