/* examples/peterson.pi as a user of Spin would write it, with shared variables. */
bool wants[2];
bit waiter;
byte critical;

active [2] proctype thread() {
  do
  :: wants[_pid] = true;
     waiter = _pid;
     !wants[1 - _pid] || waiter != _pid;
     critical++;
     assert(critical == 1);
     critical--;
     wants[_pid] = false
  od
}
