# Infants and children. docs/configuration.md cites the source of the limits.
profiles:
  rr:
    rules:
      bradycardia:
        when: {measure: hr, below: 75, clear: 80}
      tachycardia:
        when: {measure: hr, above: 160, clear: 150}
      # In a child an uneven rhythm is nearly always sinus arrhythmia, and the rule was tuned on adults.
      af: {enabled: false}
