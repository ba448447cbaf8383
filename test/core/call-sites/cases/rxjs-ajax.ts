import { ajax } from 'rxjs/ajax';

export function run() {
  ajax.getJSON('/api/404').subscribe(); // blame
}
