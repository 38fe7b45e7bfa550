# Cases for alerts.yaml:  promtool test rules alerts-test.yaml
# A series has one value a minute; 0+60x10 is 0, 60, ..., 600, and _ is a missing one.
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: checkpoints stop, and another Flink job never had any
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="ticks"}
        values: 0+60x10 600x20
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="other"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x30
    alert_rule_test:
      - eval_time: 10m
        alertname: VolstreamNotCommitting
        exp_alerts: []
      - eval_time: 15m
        alertname: VolstreamNotCommitting
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks completes no checkpoints, so consumers see nothing new

  - name: the job keeps restarting, and its task metrics are gone
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="ticks"}
        values: 0+60x10 600x120
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x10 stale
    alert_rule_test:
      - eval_time: 10m
        alertname: VolstreamAbsent
        exp_alerts: []
      - eval_time: 12m
        alertname: VolstreamAbsent
        exp_alerts: []
      - eval_time: 15m
        alertname: VolstreamAbsent
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations:
              summary: No volstream task is running
      - eval_time: 2h
        alertname: VolstreamNotCommitting
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks completes no checkpoints, so consumers see nothing new

  - name: a commit fails before the first scrape, and in another Flink job
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_failedCommittables{job_name="ticks"}
        values: _x5 1x100
      - series: flink_taskmanager_job_task_operator_failedCommittables{job_name="other"}
        values: 1x100
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: _x5 0+100x100
    alert_rule_test:
      - eval_time: 4m
        alertname: VolstreamCommitFailed
        exp_alerts: []
      - eval_time: 5m
        alertname: VolstreamCommitFailed
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks could not commit a transaction, and may have lost output
      - eval_time: 70m
        alertname: VolstreamCommitFailed
        exp_alerts: []

  - name: a commit fails in a job that has long been running
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_failedCommittables{job_name="ticks"}
        values: 0x79 1x10
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x90
    alert_rule_test:
      - eval_time: 79m
        alertname: VolstreamCommitFailed
        exp_alerts: []
      - eval_time: 80m
        alertname: VolstreamCommitFailed
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks could not commit a transaction, and may have lost output

  - name: input is lost before the first scrape, and again later
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_lostOffsets{job_name="ticks",subtask_index="0"}
        values: _x5 10x94 25x100
      - series: flink_taskmanager_job_task_operator_volstream_lostOffsets{job_name="ticks",subtask_index="1"}
        values: _x5 0x195
    alert_rule_test:
      - eval_time: 4m
        alertname: VolstreamInputLost
        exp_alerts: []
      - eval_time: 5m
        alertname: VolstreamInputLost
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks lost input that Kafka deleted before it was read
      - eval_time: 99m
        alertname: VolstreamInputLost
        exp_alerts: []
      - eval_time: 100m
        alertname: VolstreamInputLost
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: page}
            exp_annotations:
              summary: ticks lost input that Kafka deleted before it was read
      - eval_time: 165m
        alertname: VolstreamInputLost
        exp_alerts: []

  - name: a key is slow for three minutes, and later for good, with pauses
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_slowestKeyPercent{job_name="ticks",subtask_index="0"}
        values: 2x9 100x2 2x16 90 90 0 90 90 0 90 90 0 90 90 0 90 90 0 90 90 0 90 90 0 90
      - series: flink_taskmanager_job_task_operator_volstream_slowestKeyPercent{job_name="ticks",subtask_index="1"}
        values: 2x51
    alert_rule_test:
      - eval_time: 13m
        alertname: VolstreamSlowKey
        exp_alerts: []
      - eval_time: 22m
        alertname: VolstreamSlowKey
        exp_alerts: []
      - eval_time: 45m
        alertname: VolstreamSlowKey
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: One key of ticks takes a quarter of its task's time or more

  - name: one subtask keeps up, one has no keys, and one has keys that went quiet
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x60
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="0"}
        values: 200x60
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="1"}
        values: 0x60
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="1"}
        values: 0+60000x60
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="2"}
        values: 0+100x9 900x50
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="2"}
        values: 200x9 60000+60000x50
    alert_rule_test:
      - eval_time: 20m
        alertname: VolstreamLagging
        exp_alerts: []
      - eval_time: 60m
        alertname: VolstreamLagging
        exp_alerts: []

  - name: one subtask keeps up, and one is behind
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x30
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="0"}
        values: 200x30
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="1"}
        values: 0+100x30
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="1"}
        values: 600000x30
    alert_rule_test:
      - eval_time: 12m
        alertname: VolstreamLagging
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: ticks is behind its feed, or the feed has stopped

  - name: the whole feed stops
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+100x20 2000x40
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="0"}
        values: 200x20 60000+60000x40
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="1"}
        values: 0x60
      - series: flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis{job_name="ticks",subtask_index="1"}
        values: 0+60000x60
    alert_rule_test:
      - eval_time: 30m
        alertname: VolstreamLagging
        exp_alerts: []
      - eval_time: 40m
        alertname: VolstreamLagging
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: ticks is behind its feed, or the feed has stopped

  - name: rejects rise from one in a thousand to one in ten
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_samples{job_name="ticks",subtask_index="0"}
        values: 0+1000x60
      - series: flink_taskmanager_job_task_operator_volstream_rejects{job_name="ticks",subtask_index="0"}
        values: 0+1x30 130+100x30
    alert_rule_test:
      - eval_time: 30m
        alertname: VolstreamRejects
        exp_alerts: []
      - eval_time: 45m
        alertname: VolstreamRejects
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: ticks rejects more than one message in a hundred

  - name: failed refits rise from one in a hundred to one in five
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_refits{job_name="ticks",subtask_index="0"}
        values: 0+100x120
      - series: flink_taskmanager_job_task_operator_volstream_failedRefits{job_name="ticks",subtask_index="0"}
        values: 0+1x60 80+20x60
    alert_rule_test:
      - eval_time: 60m
        alertname: VolstreamRefitsFail
        exp_alerts: []
      - eval_time: 110m
        alertname: VolstreamRefitsFail
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: More than one refit in twenty fails in ticks

  - name: a member falls silent
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_basket_member_heldMillis{job_name="ticks",basket="pair",member="KO"}
        values: 0+60000x20
    alert_rule_test:
      - eval_time: 5m
        alertname: VolstreamBasketHeld
        exp_alerts: []
      - eval_time: 15m
        alertname: VolstreamBasketHeld
        exp_alerts:
          - exp_labels: {job_name: ticks, basket: pair, member: KO, severity: ticket}
            exp_annotations:
              summary: KO is silent, and holds up the basket pair

  - name: the record goes bad in three ways in turn, and a daily job's does in one batch
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_volstream_scoredForecasts{job_name="ticks"}
        values: 0+1000x240
      - series: flink_taskmanager_job_task_operator_volstream_redForecasts{job_name="ticks"}
        values: 0+10x60 800+200x179
      - series: flink_taskmanager_job_task_operator_volstream_tooManyAlarmsForecasts{job_name="ticks"}
        values: 0+10x120 1400+200x119
      - series: flink_taskmanager_job_task_operator_volstream_behindEwmaForecasts{job_name="ticks"}
        values: 0+10x180 2000+200x59
      - series: flink_taskmanager_job_task_operator_volstream_scoredForecasts{job_name="days"}
        values: 0x90 30x150
      - series: flink_taskmanager_job_task_operator_volstream_redForecasts{job_name="days"}
        values: 0x90 3x150
    alert_rule_test:
      - eval_time: 60m
        alertname: VolstreamRedLights
        exp_alerts: []
      - eval_time: 115m
        alertname: VolstreamRedLights
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: More than one forecast in twenty of ticks has a red Basel light
          - exp_labels: {job_name: days, severity: ticket}
            exp_annotations:
              summary: More than one forecast in twenty of days has a red Basel light
      - eval_time: 120m
        alertname: VolstreamTooManyAlarms
        exp_alerts: []
      - eval_time: 175m
        alertname: VolstreamTooManyAlarms
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: More than one forecast in twenty of ticks is of a key with too many alarms
      - eval_time: 180m
        alertname: VolstreamBehindEwma
        exp_alerts: []
      - eval_time: 235m
        alertname: VolstreamBehindEwma
        exp_alerts:
          - exp_labels: {job_name: ticks, severity: ticket}
            exp_annotations:
              summary: More than one forecast in twenty of ticks is of a key that EWMA forecasts better
