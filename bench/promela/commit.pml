/* examples/commit.pi */
mtype = { yes, no };
chan votes = [n] of { mtype };
chan verdict[n] = [1] of { mtype };
byte committed, aborted;

active [n] proctype participant() {
  if
  :: atomic { votes!no; aborted++ }
  :: votes!yes;
     if
     :: atomic { verdict[_pid]?yes; committed++ }
     :: atomic { verdict[_pid]?no; aborted++ }
     fi
  fi
}

active proctype coordinator() {
  byte k;
  mtype v = yes;
  do
  :: atomic { k < n && votes?[yes] -> votes?yes; k++ }
  :: atomic { k < n && votes?[no] -> votes?no; v = no; k++ }
  :: k == n -> break
  od;
  do
  :: atomic { k > 0 -> verdict[n - k]!v; k-- }
  :: k == 0 -> break
  od
}

ltl agreement { [] (committed == 0 || aborted == 0) }
ltl decided { <> (committed + aborted == n) }
