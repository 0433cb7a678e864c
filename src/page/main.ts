import { readDesign } from '../design/read-design.ts';

const stored = document.getElementById('design')?.textContent;
document.body.append(stored ? readDesign(stored).spec.name : 'quasilump');
