/** The keys under each part of a spec, in the order that we write them. */
export const SECTION_KEYS = {
  passband: ['from', 'to', 'returnLoss'],
  stopbands: ['from', 'to', 'rejection'],
  substrate: ['name', 'file', 'height', 'copper', 'epsR', 'lossTangent', 'roughness', 'conductivity'],
  rules: ['trace', 'gap', 'drill', 'annularRing'],
  maxSize: ['length', 'width'],
  tolerances: ['epsR', 'height', 'etch', 'registration', 'drillPosition'],
} as const;

export const SPEC_KEYS = [
  '$schema',
  'name',
  'passband',
  'stopbands',
  'substrate',
  'rules',
  'maxSize',
  'tolerances',
  'launch',
] as const;

export type Section = keyof typeof SECTION_KEYS;

/** One part of a spec as it was typed: our spelling of the keys, with the values still unread. */
export type Typed<S extends Section> = { readonly [Key in (typeof SECTION_KEYS)[S][number]]?: unknown };

/** Other words of the trade for a key. They earn a suggestion, since no spelling check would find them. */
export const OTHER_WORDS: Readonly<Record<string, readonly string[]>> = {
  from: ['start', 'low', 'lower', 'min', 'fmin', 'f1', 'above'],
  to: ['stop', 'end', 'high', 'upper', 'max', 'fmax', 'f2', 'below'],
  returnLoss: ['rl', 's11', 'match'],
  rejection: ['attenuation', 's21', 'isolation'],
  substrate: ['laminate', 'material', 'dielectric'],
  name: ['title', 'laminate', 'material'],
  height: ['h', 'thickness', 'core'],
  width: ['height'],
  copper: ['t', 'cu', 'foil', 'weight'],
  epsR: ['er', 'dk', 'εr', 'permittivity', 'dielectricconstant', 'epsilon'],
  lossTangent: ['df', 'tand', 'tandelta', 'dissipationfactor'],
  trace: ['track', 'line', 'width'],
  gap: ['space', 'spacing', 'clearance'],
  drill: ['via', 'hole'],
  launch: ['connector'],
};
