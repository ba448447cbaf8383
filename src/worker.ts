/** `import 'carp-overlay/worker'`, first in a dedicated worker, sends its stacks and warnings to the page. */
import { reportToPage } from './core/realms/workers.js';

reportToPage();
