export function run() {
  createImageBitmap(new Blob(['no image'])); // blame
}
