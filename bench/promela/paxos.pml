/* examples/paxos.pi */
byte promised[acceptors], ballot[acceptors], value[acceptors], chosen;
bit clash, moved;

#define quorum (acceptors / 2 + 1)
#define b (_pid + 1)

inline pick() {
  do
  :: a < acceptors - 1 -> a++
  :: break
  od
}

active [proposers] proctype proposer() {
  byte a, votes, best, v = b;
  do
  :: atomic { votes < quorum && a < acceptors -> pick();
       if
       :: promised[a] < b ->
          promised[a] = b;
          if
          :: ballot[a] > best -> best = ballot[a]; v = value[a]
          :: else
          fi; a++; votes++; moved = !moved
       :: else -> goto end
       fi }
  :: atomic { votes == quorum -> a = 0; votes = 0; best = 0; break }
  :: votes < quorum && a == acceptors -> goto end
  od;
  do
  :: atomic { votes < quorum && a < acceptors -> pick();
       if
       :: promised[a] <= b -> promised[a] = b; ballot[a] = b; value[a] = v; a++; votes++; moved = !moved
       :: else -> goto end
       fi }
  :: atomic { votes == quorum -> clash = clash || (chosen != 0 && chosen != v); chosen = v; break }
  :: votes < quorum && a == acceptors -> goto end
  od;
end:
  atomic { a = 0; votes = 0; best = 0; v = 0 }
}

ltl agreement { [] !clash }
ltl settles { <> [] moved || <> [] !moved }
