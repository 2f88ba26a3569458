# Every configuration key of release 0.1.0, and each word that a key takes. No later release may refuse this file.
kafka:
  bootstrap.servers: [kafka-1:9093, kafka-2:9093]
  application.id: ${APPLICATION:-ward}
  processing.guarantee: exactly_once_v2
  producer.linger.ms: 5
  consumer.max.poll.records: 100
  admin.retries: 3
topics: {prefix: ward, create: false, partitions: 12, replicationFactor: 3, retention: 72h}
http: {host: localhost, port: 9471, withoutToken: true}
metrics: {maxBeds: 10, maxChannels: 100}
feeds:
  zone: Europe/Madrid
  bed: facility
  encounterKey: example
  channels:
    - {match: "BIS/EEG*", name: BIS, kind: eeg}
gateway:
  host: localhost
  port: 2576
  maxConnections: 8
  maxMessageBytes: 65536
  idleTimeout: 1m
  kafkaTimeout: 10s
  tls: {keyStore: gateway.p12, keyStorePassword: example, clientAuthorities: clients.pem}
clock: {tolerance: 50ms, grace: 3, maxGap: 2m, forgetAfter: 2h}
profiles:
  all:
    rateHz: 128
    window: 12s
    hop: 3s
    cadence: 1m
    despike: false
    denoise: true
    cycles: false
    beats: false
    measures: [sampen, lzc]
    models: {}
    parameters:
      {m: 3, r: 0.25, d: 5, tau: 2, delta: 0.1, beta: 3, dfaOrder: 1, dfaScales: [4, 8, 16, 32], lags: [1, 2], surrogates: 9, surrogateOf: lzc}
    quality: {minValidFraction: 0.9, maxSpikeFraction: 0.2, maxFlatFraction: 0.2, maxClippedFraction: 0.2}
    changes: {enabled: true, alphabet: ordinal, d: 3, tau: 2, halfWindow: 20s, floor: 0.05}
    baseline: {history: 20m, warmUp: 2m}
    rules:
      signal-lost: {for: 30s}
      signal-poor: {enabled: false}
  ecg:
    rateHz: native
    parameters: {dfaScales: auto, lags: auto}
    changes: {alphabet: falls, d: auto, floor: auto}
    rules:
      ventricular: {channels: all, for: 6s, clearAfter: 20s}
  eeg:
    rules:
      seizure: {channels: 50%}
      own:
        enabled: true
        priority: high
        channels: 2
        when:
          all:
            - {measure: lzc, below: 0.3, clear: 0.35}
            - {measure: sampen, falls: 4, clear: 2, minChange: 0.2}
            - any:
                - {measure: amplitude, rises: 5, minRatio: 2}
                - {measure: permen, deviates: 5}
        for: 8s
        clearAfter: 20s
        inhibits: [regularity-shift]
      unusable:
        priority: low
        channels: each
        when:
          any:
            - {signal: poor}
            - {measure: validFraction, below: 0.5}
            - {measure: spikeFraction, above: 0.1}
            - {measure: flatFraction, above: 0.1}
            - {measure: clippedFraction, above: 0.1}
      gone: {priority: medium, when: {signal: lost}, for: 1m}
  rr:
    rules:
      asystole: {when: {measure: pause, above: 3}}
      bradycardia: {for: 10s}
      tachycardia: {for: 10s}
      af: {clearAfter: 1m}
      beats-unreadable: {enabled: false}
  pcg: {cycles: true}
  other: {window: 20s}
overrides:
  - {beds: "nicu-*", channels: [C3, "F?"], kind: eeg, profile: {window: 20s}}
