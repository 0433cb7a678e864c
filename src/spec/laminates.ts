import fr4 from '../../substrates/fr-4.json' with { type: 'json' };
import ro3003 from '../../substrates/ro3003.json' with { type: 'json' };
import ro4003c from '../../substrates/ro4003c.json' with { type: 'json' };
import ro4350b from '../../substrates/ro4350b.json' with { type: 'json' };
import duroid5880 from '../../substrates/rt-duroid-5880.json' with { type: 'json' };
import { type Laminate, readLaminate } from './read-laminate.ts';
import { fold } from './suggest.ts';

/** The built-in laminates. The first is the default. */
export const LAMINATES: readonly Laminate[] = [ro4003c, ro4350b, ro3003, duroid5880, fr4].map((file) =>
  readLaminate(file, file.name, file.name),
);

/** Drops the maker and the series' letters, so that `Rogers 4003C` and `ro4003c` agree. */
const partNumber = (name: string): string => fold(name).replace(/^(rogers)?(ro|rt)?(duroid)?/, '');

export function findLaminate(name: string): Laminate | undefined {
  const wanted = partNumber(name);
  return LAMINATES.find((laminate) =>
    [laminate.name, ...laminate.aliases].some((known) => partNumber(known) === wanted),
  );
}
