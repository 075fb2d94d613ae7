/* examples/dining.pi, with a bit for each fork. It takes -Dn and -Dcareful. */
bit taken[n];

#define turned (careful && _pid == n - 1)
#define first (turned -> 0 : _pid)
#define second (turned -> _pid : (_pid + 1) % n)

active [n] proctype philosopher() {
  do
  :: d_step { !taken[first] -> taken[first] = 1 };
     d_step { !taken[second] -> taken[second] = 1 };
     taken[first] = 0;
     taken[second] = 0
  od
}
