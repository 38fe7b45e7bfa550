# Prometheus rules for the job. docs/operations.md says what to do about each.
# After a change, run:  promtool test rules alerts-test.yaml
groups:
  - name: volstream
    rules:
      - alert: VolstreamNotCommitting
        # A transaction is lost after 15 minutes, so this must reach someone well before.
        # A job that keeps restarting reports no task metrics, so it is known by those of the last day.
        expr: >-
          changes(flink_jobmanager_job_numberOfCompletedCheckpoints[3m]) == 0
          and on (job_name) count_over_time(flink_taskmanager_job_task_operator_volstream_samples[1d])
        for: 1m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.job_name }} completes no checkpoints, so consumers see nothing new"
      - alert: VolstreamAbsent
        expr: absent(flink_taskmanager_job_task_operator_volstream_samples)
        for: 3m
        labels: {severity: page}
        annotations:
          summary: No volstream task is running
      - alert: VolstreamCommitFailed
        # Commits fail mostly at a start, before the first scrape, so increase() would miss them.
        expr: >-
          (flink_taskmanager_job_task_operator_failedCommittables > 0
          unless flink_taskmanager_job_task_operator_failedCommittables
          == flink_taskmanager_job_task_operator_failedCommittables offset 1h)
          and on (job_name) count_over_time(flink_taskmanager_job_task_operator_volstream_samples[1d])
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.job_name }} could not commit a transaction, and may have lost output"
      - alert: VolstreamInputLost
        # Losses are found mostly at a start, before the first scrape, so increase() would miss them.
        expr: >-
          sum by (job_name) (flink_taskmanager_job_task_operator_volstream_lostOffsets > 0
          unless flink_taskmanager_job_task_operator_volstream_lostOffsets
          == flink_taskmanager_job_task_operator_volstream_lostOffsets offset 1h)
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.job_name }} lost input that Kafka deleted before it was read"
      - alert: VolstreamSlowKey
        # The gauge covers only five seconds, so its mean is taken.
        expr: >-
          max by (job_name)
          (avg_over_time(flink_taskmanager_job_task_operator_volstream_slowestKeyPercent[5m])) >= 25
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "One key of {{ $labels.job_name }} takes a quarter of its task's time or more"
      - alert: VolstreamBasketHeld
        expr: >-
          max by (job_name, basket, member)
          (flink_taskmanager_job_task_operator_volstream_basket_member_heldMillis) > 600000
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.member }} is silent, and holds up the basket {{ $labels.basket }}"
      - alert: VolstreamLagging
        # The lag of a subtask without samples grows for ever. It counts only if all subtasks lag.
        expr: >-
          max by (job_name) (flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis
          and rate(flink_taskmanager_job_task_operator_volstream_samples[5m]) > 0) > 300000
          or min by (job_name) (flink_taskmanager_job_task_operator_volstream_eventTimeLagMillis) > 300000
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.job_name }} is behind its feed, or the feed has stopped"
      - alert: VolstreamRejects
        expr: >-
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_rejects[10m]))
          > 0.01 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_samples[10m]))
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.job_name }} rejects more than one message in a hundred"
      - alert: VolstreamRefitsFail
        expr: >-
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_failedRefits[30m]))
          > 0.05 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_refits[30m]))
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: "More than one refit in twenty fails in {{ $labels.job_name }}"
      # Among many keys a few have a bad record by chance, so these three take a share.
      - alert: VolstreamRedLights
        expr: >-
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_redForecasts[1h]))
          > 0.05 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_scoredForecasts[1h]))
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: "More than one forecast in twenty of {{ $labels.job_name }} has a red Basel light"
      - alert: VolstreamTooManyAlarms
        expr: >-
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_tooManyAlarmsForecasts[1h]))
          > 0.05 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_scoredForecasts[1h]))
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: "More than one forecast in twenty of {{ $labels.job_name }} is of a key with too many alarms"
      - alert: VolstreamBehindEwma
        expr: >-
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_behindEwmaForecasts[1h]))
          > 0.05 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_volstream_scoredForecasts[1h]))
        for: 15m
        labels: {severity: ticket}
        annotations:
          summary: "More than one forecast in twenty of {{ $labels.job_name }} is of a key that EWMA forecasts better"
