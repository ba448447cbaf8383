/** What goes into a map, and what comes out. */
import type { Frame } from '../../report/types.js';
import type { Surroundings } from './excerpt.js';

/** A frame as the engine gave it. */
export interface RawFrame {
  function: string;
  /** Empty for native code and eval text. */
  url: string;
  line: number;
  column: number;
  /** Code from eval. Its position, if it has one, is in the eval text, and no file's map applies. */
  isEval?: boolean;
  /** The bundler's own code. */
  isRuntime?: boolean;
  /** The call's arguments, as a report's frame has them. */
  call?: Pick<Frame, 'args' | 'parameters'> | undefined;
  /** The function is not running: it awaits the frames before it. */
  isAsync?: boolean;
}

/** A frame at its original position, or still at its served one. */
export interface Located extends RawFrame {
  /** The original source. Unset where no map gave the position. */
  source?: string;
  /** The project's folder on disk, where the script and its map show it. */
  root?: string | undefined;
  /** On the map's ignore list. */
  isIgnored?: boolean;
  /** The file that the bundler took this code from, where it says. */
  bundled?: string | undefined;
  via?: string;
  /** A layer of the app that only passes on a request. */
  isPassed?: boolean;
  surroundings?: Surroundings | undefined;
}
