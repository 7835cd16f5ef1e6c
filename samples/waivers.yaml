format_version: 1
waivers:
- notice: 2019-016
  rule: underlying-mismatch
  found: JSE
  expected: NTC
  reason: Left over from an earlier notice. The subject, the declaration and every contract say NTC.
  reviewer: Compliance
  date: 2026-12-21
- notice: 2019-016
  rule: strike-mismatch
  found: '124.42'
  expected: '29.76'
  reason: A slip in the example only. Our strikes come from the declared terms.
  reviewer: Compliance
  date: 2026-12-21
- notice: 2020-093
  rule: date-mismatch
  found: 2020-03-25
  occurrence: 1
  reason: The formula calls the ex-date the LDT. The close of 24 March applies.
  reviewer: Compliance
  date: 2026-12-21
- notice: 2020-093
  rule: date-mismatch
  found: 2020-03-25
  occurrence: 2
  reason: The example repeats the formula's slip.
  reviewer: Compliance
  date: 2026-12-21
