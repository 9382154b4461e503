import type { PageData } from '../../report/html/page-data.js';
import { showExplorer } from './explorer.js';
import { showReport } from './report.js';

const root = document.getElementById('page') as HTMLElement;
const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
if (data.kind === 'report') showReport(root, data.report);
else showExplorer(root);
