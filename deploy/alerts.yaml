# Prometheus rules. Every replica reports the state that all share, hence max().
groups:
  - name: fristbot
    rules:
      - alert: FristbotNoSuccessfulPass
        expr: >-
          time() - max(max_over_time(fristbot_last_pass_timestamp_seconds[1h])) > 900
          or absent_over_time(fristbot_last_pass_timestamp_seconds[15m])
        labels: { severity: critical }
        annotations:
          summary: No successful pass for 15 minutes, so no reminder is going out.
          description: Check that `fristbot serve` runs, and read its log.

      - alert: FristbotReminderStuck
        expr: max(fristbot_longest_wait_seconds) > 900
        labels: { severity: critical }
        annotations:
          summary: A reminder is stuck. It is kept, and goes out once the cause is gone.
          description: "`fristbot doctor` names the cause."

      - alert: FristbotTokenDead
        expr: max(fristbot_token_dead) == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Slack refuses the token, and all reminders are paused.
          description: Replace SLACK_BOT_TOKEN and restart.

      - alert: FristbotDatabaseDown
        expr: min(fristbot_database_up) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: A replica cannot read the database.

      - alert: FristbotContractFaulty
        expr: max(fristbot_faulty_contracts) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: Some contracts get no reminders, as their deadlines cannot be worked out.
          description: "`fristbot doctor` lists them."

      - alert: FristbotRecipientDead
        expr: max(fristbot_dead_recipients) > 0
        labels: { severity: warning }
        annotations:
          summary: An owner or a channel cannot be reached; a channel gets their reminders.
          description: "`fristbot doctor` says who."

      - alert: FristbotInstallationFaulty
        expr: >-
          max(fristbot_backup_failed) == 1 or max(fristbot_replicas_differ) == 1
          or max(fristbot_clock_fault) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: A backup has failed, replicas have different terms, or a clock was ahead.
          description: "`fristbot doctor` says which."

      - alert: FristbotCommandsFailing
        expr: sum(increase(fristbot_commands_total{outcome="failed"}[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Commands end in an internal error.
          description: Look for `error_id` in the log.

      - alert: FristbotIndexStale
        expr: max(fristbot_index_overdue_days) > 14 or max(fristbot_index_update_failed) == 1
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: Index values are not being updated.
          description: Run `fristbot index update`.
