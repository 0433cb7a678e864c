import gerberToSvg from 'gerber-to-svg';
import type { Board, Side } from '../layout/board.ts';
import { boardLayers, type Layer, type LayerKey } from './fabrication/board-layers.ts';
import { pictureFrame } from './picture-frame.ts';

const COLOURS = {
  laminate: '#fbf5e4',
  beneath: '#6b5b3e',
  copper: '#c17a2e',
  mask: '#03402b',
  legend: '#fff',
};

/** A file's shapes, with no colour of their own. */
function plot({ text, format }: Layer, id: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { id, filetype: format === 'Gerber' ? 'gerber' : 'drill' } as const;
    const plotted: gerberToSvg.Converter = gerberToSvg(text, options, (error) =>
      error ? reject(error) : resolve(`<defs>${plotted.defs.join('')}</defs>${plotted.layer.join('')}`),
    );
  });
}

async function sidePicture(board: Board, layers: readonly Layer[], side: Side): Promise<string> {
  const { area, frame } = pictureFrame(board.outline, side);
  const paint = async (colour: string, ...keys: LayerKey[]) => {
    const chosen = layers.filter(({ key }) => keys.includes(key));
    const shapes = await Promise.all(chosen.map((layer) => plot(layer, `${side}-${layer.key}`)));
    return `<g fill="${colour}" stroke="${colour}">${shapes.join('')}</g>`;
  };
  const without = (name: string, shapes: string) =>
    `<mask id="${side}-${name}" maskUnits="userSpaceOnUse" ${area}><rect ${area} fill="#fff"/>${shapes}</mask>`;
  return frame([
    without('holes', await paint('#000', 'drill', 'unplatedDrill')),
    without('openings', await paint('#000', `${side}Mask`)),
    `<linearGradient id="${side}-light" x1="${side === 'top' ? 0 : 1}" y1="1" x2="0.5" y2="0">`,
    '<stop stop-color="#fff" stop-opacity="0.16"/><stop offset="1" stop-color="#fff" stop-opacity="0"/>',
    '</linearGradient>',
    `<g mask="url(#${side}-holes)">`,
    `<rect ${area} fill="${COLOURS.laminate}"/>`,
    // The far side's copper shows faintly through a thin laminate.
    `<g opacity="0.16">${await paint(COLOURS.beneath, side === 'top' ? 'bottomCopper' : 'topCopper')}</g>`,
    await paint(COLOURS.copper, `${side}Copper`),
    `<g mask="url(#${side}-openings)"><rect ${area} fill="${COLOURS.mask}" opacity="0.88"/>`,
    side === 'top' ? await paint(COLOURS.legend, 'topLegend') : '',
    `</g><rect ${area} fill="url(#${side}-light)"/></g>`,
  ]);
}

/** Each side as it will look, drawn from the very files that go to the fab. */
export async function sidePictures(board: Board): Promise<Record<Side, string>> {
  const layers = boardLayers(board);
  return { top: await sidePicture(board, layers, 'top'), bottom: await sidePicture(board, layers, 'bottom') };
}
