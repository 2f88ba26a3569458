# Newborns, under a month old. docs/configuration.md cites the source of the limits.
profiles:
  rr:
    rules:
      bradycardia:
        when: {measure: hr, below: 100, clear: 105}
      tachycardia:
        when: {measure: hr, above: 200, clear: 190}
      # Atrial fibrillation is very rare in newborns, and the rule was tuned on adults.
      af: {enabled: false}
