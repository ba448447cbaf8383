export function run() {
  const video = document.createElement('video');
  video.muted = true;
  video.play(); // blame
  video.pause();
}
