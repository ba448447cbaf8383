import { map, of } from 'rxjs';

function initial(name: string | null): string {
  return (name as string).charAt(0); // blame
}

export function run() {
  of('Ada', null).pipe(map(initial)).subscribe();
}
