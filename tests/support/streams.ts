/** Parts of bash pipelines that make a program's streams awkward. */

/** Runs the command that follows with streams that do not block, as some judges do. */
export const NONBLOCKING =
  `python3 -c 'import os, sys; [os.set_blocking(fd, False) for fd in (0, 1, 2)]; os.execvp(sys.argv[1], sys.argv[1:])'`;

/** Pauses after the first byte, so that the pipe fills up however late its writer starts. */
export const SLOW_READER = "(dd bs=1 count=1 status=none; sleep 0.5; dd bs=997 status=none)";
