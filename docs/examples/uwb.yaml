# Wide and small, from what JLCPCB stocks. "npm start" builds this one.
name: uwb
passband: { from: 3.1 GHz, to: 10.6 GHz, returnLoss: 14 dB }
stopbands:
  - { to: 1.6 GHz, rejection: 20 dB }
  - { from: 12.5 GHz, to: 24 GHz, rejection: 20 dB }
fab: jlcpcb
