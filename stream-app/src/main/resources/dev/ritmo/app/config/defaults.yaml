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
  retention: auto

# The live page, metrics and health. RITMO_HTTP_TOKEN in the environment protects all but health.
http:
  host: 127.0.0.1
  port: 9470
  withoutToken: false

# Beyond these, an instance's beds and channels get no series of their own.
metrics:
  maxBeds: 2000
  maxChannels: 10000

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
    # Costly measures, such as d2 and lle, are taken this often.
    cadence: 30s
    despike: true
    dehum: true
    denoise: false
    cycles: false
    beats: true
    # Whether a channel of the kind other is an arterial pressure or a pleth. auto goes by its name.
    pulses: auto
    measures: [sampen, apen, permen, lzc, plzc, dfa, dfa1, dfa2]
    models: {}
    parameters:
      {m: 2, r: 0.2, d: 4, tau: 1, delta: 0, beta: 2, dfaOrder: 2, dfaScales: auto, lags: auto, surrogates: 19, surrogateOf: sampen}
    quality: {minValidFraction: 0.7, maxSpikeFraction: 0.15, maxFlatFraction: 0.1, maxClippedFraction: 0.1}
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
        inhibits: [beats-unreadable]
      signal-lost:
        priority: medium
        when: {signal: lost}
        for: 10s
        inhibits: [signal-poor, beats-unreadable]
      # A fault takes a few seconds to show, so this is open within 30 s of it.
      cannot-analyse:
        priority: medium
        when: {signal: blind}
        for: 20s
        clearAfter: 10s

  ecg:
    rules:
      # Ectopic beats and noise shift an ECG's regularity several times an hour.
      regularity-shift: {enabled: false}
      ventricular:
        priority: high
        channels: 60%
        when:
          all:
            # Loose limits: not slow, not sharp complexes with rest between them, and not hiss.
            - {measure: frequency, above: 1.5}
            - {measure: kurtosis, below: 10}
            - {measure: sharpness, below: 0.6}
            # A trained score decides, and a wave that repeats at over 120 a minute needs less of it.
            - {measure: vfscore, above: 0.5, clear: 0.4}
            - any:
                - {measure: vfscore, above: 0.7, clear: 0.45}
                - {measure: periodicity, above: 0.6, clear: 0.5}
            # No regular pulse says otherwise. A ventricular tachycardia may have a fast one.
            - any:
                - {measure: pulseRate, below: 1}
                - {measure: pulseRate, above: 100}
        for: 2s
        clearAfter: 10s
        inhibits: [asystole, bradycardia, tachycardia, ventricular-run, af, beats-unreadable, regularity-shift]

  eeg:
    rules:
      seizure:
        priority: high
        channels: 25%
        when:
          all:
            - {measure: amplitude, rises: 5, clear: 2, minRatio: 2.2}
            - {measure: linelength, rises: 5, clear: 2, minRatio: 2}
            # Muscle and movement are large too, but not rhythmic.
            - any:
                - {measure: periodicity, above: 0.3, clear: 0.2}
                - {measure: sampen, falls: 4, clear: 2, minChange: 0.2}
        for: 8s
        clearAfter: 20s
        inhibits: [regularity-shift]

  # The intervals between beats, from a device or found in the bed's ECG.
  rr:
    window: 5m
    quality: {minValidFraction: 0.25, maxSpikeFraction: 1}
    changes: {d: 2, halfWindow: 80s}
    baseline: {history: 1h, warmUp: 15m}
    rules:
      regularity-shift: {enabled: false}
      signal-poor: {enabled: false}
      beats-unreadable:
        priority: low
        when: {signal: poor}
        for: 20s
        clearAfter: 20s
      asystole:
        priority: high
        when:
          all:
            - {measure: pause, above: 4, clear: 3}
            # No regular pulse says otherwise.
            - {measure: pulseRate, below: 1}
        clearAfter: 6s
        inhibits: [bradycardia, tachycardia]
      ventricular-run:
        priority: medium
        when: {measure: runscore, above: 0.27}
        clearAfter: 10s
      bradycardia:
        priority: medium
        when:
          any:
            - {measure: hr, below: 45, clear: 50}
            - {measure: hrmin, below: 45, clear: 48}
        clearAfter: 20s
      tachycardia:
        priority: medium
        when:
          any:
            - {measure: hr, above: 140, clear: 125}
            - {measure: hrmax, above: 140, clear: 135}
        clearAfter: 20s
      af:
        priority: medium
        when:
          all:
            - {measure: afscore, above: 0.9, clear: 0.2}
            # The score decides. These loose limits give evidence that can be checked against the beats.
            - {measure: irregularity, above: 0.5, clear: 0.2}
            - {measure: turning, above: 0.45, clear: 0}
        for: 8s
        clearAfter: 12s

  # Pulses and breaths change shape with every movement, so only a lasting shift is news.
  other:
    rules:
      regularity-shift: {for: 40s}

  # Heart sounds are abrupt by nature.
  pcg:
    rateHz: 2000
    window: 8s
    hop: 5s
    despike: false
    dehum: false
    denoise: true
    cycles: true
    measures: [sampen, apen, permen, lzc, plzc, dfa, dfa1, dfa2, hurst]
    quality: {minValidFraction: 1, maxSpikeFraction: 1}
    changes: {enabled: false}

# The first entry that matches a channel is laid over the profile of its kind.
overrides: []
