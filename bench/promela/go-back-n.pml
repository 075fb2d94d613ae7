/* examples/go-back-n.pi. Spin has no strong fairness. So the claim assumes what that comes to here: the first frame of
   the window keeps getting through, and so does some answer, and the sender keeps hearing. */
chan data = [room] of { byte };
chan acks = [room] of { byte };
bit delivered, failed, first, answered, heard;

active proctype sender() {
  byte base, sent, a;
  do
  :: atomic { sent < window && nfull(data) ->
       heard = 0;
       if
       :: data!(base + sent) % (2 * m); first = sent == 0
       :: first = 0
       fi; sent++ }
  :: atomic { sent == window -> sent = 0; first = 0; heard = 0 }
  :: atomic { acks?a; a = (a + 2 * m - base) % m; first = 0; heard = 1;
       if
       :: a <= window -> base = (base + a) % (2 * m); sent = 0
       :: else
       fi; a = 0 }
  od
}

active proctype receiver() {
  byte expected, x;
  do
  :: atomic { data?x; answered = 0;
       if
       :: x % m == expected % m -> failed = x != expected; delivered = 1; expected = (expected + 1) % (2 * m)
       :: else
       fi; x = 0 }
     atomic { nfull(acks) -> delivered = 0;
       if
       :: acks!expected % m; answered = 1
       :: skip
       fi }
  od
}

ltl in_order { [] !failed }
ltl delivers { ([] <> first && [] <> answered && [] <> heard) -> [] <> delivered }
