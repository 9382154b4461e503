import { writeFileSync } from 'node:fs';
import { GENERATED } from './generated.js';

for (const { url, make } of GENERATED) writeFileSync(url, make());
