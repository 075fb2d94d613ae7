/* examples/alternating-bit.pi. The environment is always willing, so accepting and delivering are local steps. */
chan a = [0] of { bit, bit };
chan b = [0] of { bit, bit };
chan c = [0] of { bit };
chan d = [0] of { bit };

active proctype sender() {
  bit value, tag, seen;
  do
  :: if :: value = 0 :: value = 1 fi;
     do
     :: a!value, tag
     :: d?seen -> if :: seen == tag -> break :: else fi
     od;
     tag = 1 - tag
  od
}

active proctype receiver() {
  bit value, tag, seen;
  do
  :: b?value, seen -> if :: seen == tag -> tag = 1 - seen :: else fi
  :: c!1 - tag
  od
}

active proctype forth() {
  bit value, tag;
  do :: a?value, tag -> if :: b!value, tag :: skip fi od
}

active proctype back() {
  bit tag;
  do :: c?tag -> if :: d!tag :: skip fi od
}
