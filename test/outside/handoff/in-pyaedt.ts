import { join } from 'node:path';
import { folderWith, python, toolFolder } from './fixtures.ts';

const PYAEDT = JSON.stringify(python('pyaedt_interface.py', [toolFolder('pyaedt')]));

export function runScript(script, { flags = [], beside = {}, ...options } = {}) {
  const folder = folderWith({ 'filter-hfss.py': script, 'pyaedt.json': PYAEDT, ...beside });
  const settings = JSON.stringify({ ...options, interface: join(folder, 'pyaedt.json') });
  return python('record_hfss.py', [settings, join(folder, 'filter-hfss.py'), ...flags]);
}
