# Takes the second and third harmonics off a 2.4 GHz transmitter.
name: low-pass
passband: { to: 2.5 GHz, returnLoss: 15 dB, insertionLoss: 0.8 dB }
stopbands:
  - { from: 4.6 GHz, to: 7.6 GHz, rejection: 35 dB }
substrate: { name: ro4350b, height: 0.762 mm }
fab: jlcpcb
