# Kafka, a schema registry, a Flink session cluster with the job, and a feeder of simulated series:
#   docker compose -f docker/compose.yaml up --build
#   docker compose -f docker/compose.yaml run --rm tail
# Flink's web page is at http://localhost:8081, and the registry at http://localhost:8082.
name: volstream

x-flink: &flink
  build: {context: .., dockerfile: docker/Dockerfile}
  volumes: [state:/state]
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      rest.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      parallelism.default: 2
      env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
      execution.checkpointing.dir: file:///state/checkpoints
      execution.checkpointing.savepoint-dir: file:///state/savepoints
      execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
      metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prom.port: 9249

x-cli: &cli
  build: {context: .., dockerfile: docker/Dockerfile, target: cli}
  depends_on:
    kafka: {condition: service_healthy}

services:
  kafka:
    image: apache/kafka:4.2.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_NUM_PARTITIONS: 4
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 10s
      retries: 12

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    ports: ["127.0.0.1:8082:8081"]
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:9092
    healthcheck:
      test: [CMD, bash, -c, "exec 3</dev/tcp/registry/8081"]
      interval: 5s
      retries: 24
    depends_on:
      kafka: {condition: service_healthy}

  jobmanager:
    <<: *flink
    command: jobmanager
    ports: ["127.0.0.1:8081:8081"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3</dev/tcp/jobmanager/8081"]
      interval: 5s
      retries: 24

  taskmanager:
    <<: *flink
    command: taskmanager
    depends_on: [jobmanager]

  job:
    <<: *flink
    command: >-
      flink run --detached /opt/flink/usrlib/volstream-job.jar
      --preset daily --set kafka.bootstrap-servers=kafka:9092
      --set registry.url=http://registry:8081 --set output.format=confluent-avro
    depends_on:
      kafka: {condition: service_healthy}
      registry: {condition: service_healthy}
      jobmanager: {condition: service_healthy}

  feeder:
    <<: *cli
    entrypoint: [sh, -ec]
    command:
      - |
        java -jar /opt/volstream/volstream-cli.jar simulate --keys 10 --samples 20000 --out samples.csv
        java -jar /opt/volstream/volstream-cli.jar produce samples.csv --set kafka.bootstrap-servers=kafka:9092

  tail:
    <<: *cli
    profiles: [tools]
    command: tail detections --from-beginning --set kafka.bootstrap-servers=kafka:9092

volumes:
  state:
