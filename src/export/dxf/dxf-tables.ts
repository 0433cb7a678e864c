// The records that a DXF of version AC1015 must hold besides its entities, after Autodesk's DXF Reference.

/** A group code and its value. */
export type Group = readonly [code: number, value: string | number];

/** From codes and values in turn. */
export const groups = (...items: readonly (string | number)[]): Group[] =>
  Array.from({ length: items.length / 2 }, (_, i) => [Number(items[2 * i]), items[2 * i + 1]]);

export const section = (name: string, body: readonly Group[]): Group[] => [
  ...groups(0, 'SECTION', 2, name),
  ...body,
  [0, 'ENDSEC'],
];

const SPACES = ['*Model_Space', '*Paper_Space'];

/** Gives the same handle each time that it is asked for the same thing. */
export type HandleOf = (thing: string) => string;

export function dxfTables(layerColours: Readonly<Record<string, number>>, handleOf: HandleOf) {
  const table = (type: string, kind: string, records: Record<string, Group[]> = {}): Group[] => [
    ...groups(0, 'TABLE', 2, type, 5, handleOf(type), 330, 0),
    ...groups(100, 'AcDbSymbolTable', 70, Object.keys(records).length),
    ...(type === 'DIMSTYLE' ? groups(100, 'AcDbDimStyleTable') : []),
    ...Object.entries(records).flatMap(([name, rest]) => [
      ...groups(0, type, type === 'DIMSTYLE' ? 105 : 5, handleOf(`${type} ${name}`), 330, handleOf(type)),
      // PyAEDT finds a layer only where its name follows this marker at once.
      ...groups(100, 'AcDbSymbolTableRecord', 100, `AcDb${kind}TableRecord`, 2, name),
      ...rest,
    ]),
    [0, 'ENDTAB'],
  ];
  const plain = groups(70, 0);
  const solid = groups(70, 0, 3, '', 72, 65, 73, 0, 40, 0);
  const layers = Object.entries({ 0: 7, ...layerColours }).map(([name, colour]) => [
    name,
    groups(70, 0, 62, colour, 6, 'Continuous', 390, handleOf('plot style')),
  ]);
  const tables = [
    ...table('VPORT', 'Viewport'),
    ...table('LTYPE', 'Linetype', { ByBlock: solid, ByLayer: solid, Continuous: solid }),
    ...table('LAYER', 'Layer', Object.fromEntries(layers)),
    ...table('STYLE', 'TextStyle', { Standard: groups(70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, 'txt') }),
    ...table('VIEW', 'View'),
    ...table('UCS', 'UCS'),
    ...table('APPID', 'RegApp', { ACAD: plain }),
    ...table('DIMSTYLE', 'DimStyle', { Standard: plain }),
    ...table('BLOCK_RECORD', 'Block', Object.fromEntries(SPACES.map((name) => [name, []]))),
  ];

  const blocks = SPACES.flatMap((name) => {
    const entity = groups(330, handleOf(`BLOCK_RECORD ${name}`), 100, 'AcDbEntity', 8, 0);
    return [
      ...groups(0, 'BLOCK', 5, handleOf(`start of ${name}`)),
      ...entity,
      ...groups(100, 'AcDbBlockBegin', 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, ''),
      ...groups(0, 'ENDBLK', 5, handleOf(`end of ${name}`)),
      ...entity,
      ...groups(100, 'AcDbBlockEnd'),
    ];
  });

  const [root, sets, styles, style] = ['root', 'groups', 'plot styles', 'plot style'].map(handleOf);
  const objects = [
    ...groups(0, 'DICTIONARY', 5, root, 330, 0, 100, 'AcDbDictionary'),
    ...groups(3, 'ACAD_GROUP', 350, sets, 3, 'ACAD_PLOTSTYLENAME', 350, styles),
    ...groups(0, 'DICTIONARY', 5, sets, 330, root, 100, 'AcDbDictionary'),
    ...groups(0, 'ACDBDICTIONARYWDFLT', 5, styles, 330, root, 100, 'AcDbDictionary', 3, 'Normal', 350, style),
    ...groups(100, 'AcDbDictionaryWithDefault', 340, style),
    ...groups(0, 'ACDBPLACEHOLDER', 5, style, 330, styles),
  ];
  return { tables, blocks, objects, modelSpace: handleOf(`BLOCK_RECORD ${SPACES[0]}`) };
}
