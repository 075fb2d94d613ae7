/*
 * examples/phones.pi. It takes -Dmasts. Promela cannot make channels without end, so the links come from a pool
 * that is large enough for a switchboard that runs ahead of the car.
 */
#define links (masts + 2)
chan talk[links] = [0] of { bit };
chan handover[links] = [0] of { byte };
chan move[masts] = [0] of { byte };
chan take[masts] = [0] of { byte };

active [masts] proctype mast() {
  byte link, next;
  if :: _pid == 0 :: else -> take[_pid]?link fi;
  do
  :: talk[link]?_
  :: move[_pid]?next -> handover[link]!next; take[_pid]?link
  od
}

active proctype car() {
  byte link, next;
  do
  :: talk[link]!0
  :: handover[link]?next -> link = next
  od
}

active proctype switchboard() {
  byte at, link = 1;
  do
  :: move[at]!link;
     take[(at + 1) % masts]!link;
     d_step { at = (at + 1) % masts; link = (link + 1) % links }
  od
}
