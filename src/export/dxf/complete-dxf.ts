import { dxfTables, type Group, groups, section } from './dxf-tables.ts';

const [TYPE, LINE_TYPE, LAYER] = [0, 6, 8];
const MILLIMETRES = 4;

/** What each entity of makerjs's lacks between its layer and its own groups. */
const SUBCLASSES: Readonly<Record<string, readonly Group[]>> = {
  POLYLINE: groups(100, 'AcDb2dPolyline', 10, 0, 20, 0, 30, 0),
  VERTEX: groups(100, 'AcDbVertex', 100, 'AcDb2dVertex'),
  SEQEND: [],
  CIRCLE: groups(100, 'AcDbCircle'),
};

function entitiesOf(dxf: string): Group[][] {
  const lines = dxf.split('\n');
  const body = groups(...lines.slice(lines.indexOf('ENTITIES') + 1, lines.lastIndexOf('ENDSEC') - 1));
  const starts = body.flatMap(([code], i) => (code === TYPE ? [i] : []));
  return starts.map((start, i) => body.slice(start, starts[i + 1]));
}

/**
 * Joins drawings of one shape each from makerjs into a whole AutoCAD 2000 file. makerjs writes no version,
 * handles or layer records, and HFSS's importer refuses a file without them.
 */
export function completeDxf(
  drawings: readonly string[],
  layerColours: Readonly<Record<string, number>>,
): string {
  const handles = new Map<string, string>();
  const handleOf = (thing: string) => {
    const handle = handles.get(thing) ?? (handles.size + 1).toString(16).toUpperCase();
    handles.set(thing, handle);
    return handle;
  };
  const { tables, blocks, objects, modelSpace } = dxfTables(layerColours, handleOf);

  const entities = drawings.map(entitiesOf).flatMap((shape, n) => {
    const layer = shape[0].filter(([code]) => code === LAYER);
    return shape.flatMap(([[, type], ...rest], i) => [
      // A polyline owns its vertices.
      ...groups(TYPE, type, 5, handleOf(`${n} ${i}`), 330, i === 0 ? modelSpace : handleOf(`${n} 0`)),
      ...groups(100, 'AcDbEntity'),
      ...layer,
      ...SUBCLASSES[type],
      ...rest.filter(([code]) => code !== LAYER && code !== LINE_TYPE),
    ]);
  });
  const header = [
    ...groups(9, '$ACADVER', 1, 'AC1015', 9, '$HANDSEED', 5, handleOf('next')),
    ...groups(9, '$INSUNITS', 70, MILLIMETRES, 9, '$MEASUREMENT', 70, 1),
  ];
  return [
    ...section('HEADER', header),
    ...section('CLASSES', []),
    ...section('TABLES', tables),
    ...section('BLOCKS', blocks),
    ...section('ENTITIES', entities),
    ...section('OBJECTS', objects),
    ...groups(TYPE, 'EOF'),
  ]
    .map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`)
    .join('');
}
