/** Names that would be syntax in Python, SPICE, STEP, an S-expression or a Gerber, if they got in as typed. */
export const HOSTILE_NAMES = [
  '"""\nimport sys; sys.exit(3)\n""" \\',
  "x\r\n.end\nR9 port1 ref 1 ; $ {a} *% '); ENDSEC; /* \\X2\\",
  `") (pad "9" smd rect (at 0 0) (size 9 9) (layers "F.Cu")) \${REFERENCE} ~{a}`,
  '# coding: utf-7 滤波器 Größe \u2028\u202e\u0000\ud800',
  '',
];
