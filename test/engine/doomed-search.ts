// A search that says when it is under way, and then waits to be killed.
import { search } from '../../src/engine/search.js';
import { cubeModel } from './models.js';

const [cube, options] = JSON.parse(process.argv[2]);
setTimeout(() => process.exit(1), 60_000);
await search(cubeModel(cube), { ...options, onProgress: () => console.log('searching') });
console.log('done');
