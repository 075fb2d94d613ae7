/* examples/ring-election.pi */
chan link[n] = [n] of { byte };
byte leaders, highest;

#define name (n - 1 - _pid)

active [n] proctype node() {
  byte x;
  link[(_pid + 1) % n]!name;
end:
  do
  :: link[_pid]?x;
     if
     :: x == name -> d_step { leaders++; highest = highest + (name == n - 1) }; break
     :: x > name -> link[(_pid + 1) % n]!x
     :: else
     fi;
     x = 0
  od
}

ltl only_highest { [] (leaders == highest) }
ltl elected { <> [] (leaders == 1) }
