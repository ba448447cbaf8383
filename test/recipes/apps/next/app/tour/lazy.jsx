export default function Lazy() {
  return <p id="lazy">{typeof window}</p>;
}
