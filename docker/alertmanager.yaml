# Alertmanager's settings for "volstream notify" and for the rules in alerts.yaml.
# Put your own receiver at the end: Slack, mail or a pager in place of the webhook.
global:
  # An alert ends so long after notify last sent it. Keep this above group_interval.
  resolve_timeout: 5m
route:
  receiver: desk
  # The key is not among these, so a move of the whole market is one message.
  group_by: [alertname, job_name]
  # The alarms of one moment come with several commits, and this waits for them all.
  group_wait: 30s
  group_interval: 2m
  repeat_interval: 24h
receivers:
  - name: desk
    webhook_configs:
      - url: http://127.0.0.1:5001/
        # An alarm is an event, so its end is no news.
        send_resolved: false
