# Ritmo's defaults. A file given with --config is laid over this one, key by key.
# A time is in seconds, or has a unit: 500ms, 10s, 5m, 1h.

# Any Kafka Streams or client setting. ${NAME} is replaced from the environment.
kafka:
  bootstrap.servers: localhost:9092
  application.id: ritmo

topics:
  prefix: ritmo
  create: true
  partitions: 6
  replicationFactor: auto

http:
  host: 127.0.0.1
  port: 9470

# What HL7 messages, FHIR resources and files leave unsaid.
feeds:
  zone: UTC
  bed: location
  channels: []

# ritmo gateway, which listens for HL7 over MLLP.
gateway:
  host: 127.0.0.1
  port: 2575
  maxConnections: 256
  maxMessageBytes: 1048576
  idleTimeout: 5m
  kafkaTimeout: 20s

clock:
  tolerance: 100ms
  grace: 2s
  maxGap: 60s
  forgetAfter: 1h

profiles:
  # Every kind starts from this profile.
  all:
    rateHz: 100
    window: 10s
    hop: 2s
    despike: true
    measures: [sampen, apen, permen, lzc, plzc, dfa, dfa1, dfa2]
    parameters: {m: 2, r: 0.2, d: 4, tau: 1, delta: 0, beta: 2, dfaOrder: 2, dfaScales: auto}
    quality: {maxSpikeFraction: 0.15, maxFlatFraction: 0.1, maxClippedFraction: 0.1}
    changes: {enabled: true, alphabet: falls, d: auto, tau: 1, halfWindow: 10s, floor: auto}
    baseline: {history: 10m, warmUp: 60s}
    rules:
      regularity-shift:
        priority: medium
        channels: 25%
        when:
          any:
            - {measure: sampen, deviates: 5, clear: 2.5, minChange: 0.3}
            - {measure: lzc, deviates: 5, clear: 2.5, minChange: 0.2}
            - {measure: permen, deviates: 5, clear: 2.5, minChange: 0.12}
        for: 10s
        clearAfter: 20s
      signal-poor:
        priority: low
        channels: each
        when: {signal: poor}
        for: 10s
        clearAfter: 4s
      signal-lost:
        priority: medium
        when: {signal: lost}
        for: 10s

  # The intervals between beats. Their irregularity is the signal.
  rr:
    rateHz: native
    window: 5m
    despike: false
    quality: {maxSpikeFraction: 1}
    changes: {enabled: false}
    baseline: {history: 1h, warmUp: 15m}

  # Heart sounds are abrupt by nature.
  pcg:
    rateHz: 500
    despike: false
    quality: {maxSpikeFraction: 1}
    changes: {enabled: false}

# The first entry that matches a channel is laid over the profile of its kind.
overrides: []
