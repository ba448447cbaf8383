import { TextureLoader } from 'three';

export function run() {
  new TextureLoader().loadAsync('/api/404?texture'); // blame
}
