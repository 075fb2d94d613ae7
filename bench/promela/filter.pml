/* examples/filter.pi */
byte level[n], victim[n], critical;
bool inside[n];

active [n] proctype thread() {
  byte l, k;
  do
  :: break
  :: for (l : 1 .. n - 1) {
       level[_pid] = l;
       victim[l] = _pid;
       k = 0;
       do
       :: k == n -> break
       :: atomic { k < n && (k == _pid || level[k] < l) -> k++ }
       :: k < n && victim[l] != _pid -> break
       od;
       k = 0
     }
     atomic { l = 0; critical++; inside[_pid] = true }
     d_step { critical--; inside[_pid] = false; level[_pid] = 0 }
  od
}

#define served(i) ([] (level[i] > 0 -> <> inside[i]))
ltl mutex { [] (critical <= 1) }
ltl served0 { served(0) }
ltl served1 { served(1) }
ltl served2 { served(2) }
