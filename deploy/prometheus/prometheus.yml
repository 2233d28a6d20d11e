global:
  scrape_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: levelwright
    authorization:
      credentials_file: /run/secrets/read-key # holds one of the daemon's read-keys
    static_configs:
      - targets: ["levelwright:8080"]
