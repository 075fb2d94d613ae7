/* The Petri net main, written by micc. */
/* From philosophers.mic */
/* Encoding marriages, depth 8, stack 256, epsilon rules off. */
/* Every state:  spin -a FILE && cc -DSAFETY -o pan pan.c && ./pan -c0 -n -m1000000 */

/* No place ever holds two tokens. */
#define take(place, n) place = place - n
#define put(place, n) assert(place <= 1 - n); place = place + n

bit m_p0 = 1; /* Fork[0]/Free[] unmarried */
bit m_p1 = 1; /* Phil[0]/TakeLeft[] unmarried */
bit m_p2 = 1; /* Phil[2]/TakeLeft[] unmarried */
bit m_p3 = 1; /* Phil[0]/TakeRight[] unmarried */
bit m_p4 = 1; /* Fork[1]/Free[] unmarried */
bit m_p5 = 1; /* Phil[0]/PutLeft[] unmarried */
bit m_p6 = 1; /* Phil[0]/PutRight[] unmarried */
bit m_p7 = 1; /* Phil[1]/TakeLeft[] unmarried */
bit m_p8 = 1; /* Phil[1]/TakeRight[] unmarried */
bit m_p9 = 1; /* Fork[2]/Free[] unmarried */
bit m_p10 = 1; /* Phil[1]/PutLeft[] unmarried */
bit m_p11 = 1; /* Phil[1]/PutRight[] unmarried */
bit m_p12 = 1; /* Phil[2]/TakeRight[] unmarried */
bit m_p13 = 1; /* Phil[2]/PutRight[] unmarried */
bit m_p14 = 1; /* Phil[2]/PutLeft[] unmarried */
bit m_p15 = 0; /* done join Fork[0]/Free[].1 Phil[0]/TakeLeft[].1 */
bit m_p16 = 0; /* done join Fork[1]/Free[].2 Phil[0]/TakeRight[].1 */
bit m_p17 = 0; /* done join Phil[0]/PutRight[].1 Phil[1]/TakeLeft[].1 */
bit m_p18 = 0; /* done join Fork[1]/Free[].1 Phil[1]/TakeLeft[].1 */
bit m_p19 = 0; /* done join Fork[2]/Free[].2 Phil[1]/TakeRight[].1 */
bit m_p20 = 0; /* done join Phil[0]/TakeRight[].1 Phil[1]/PutLeft[].1 */
bit m_p21 = 0; /* done join Phil[1]/PutRight[].1 Phil[2]/TakeLeft[].1 */
bit m_p22 = 0; /* done join Phil[0]/PutLeft[].1 Phil[2]/TakeRight[].1 */
bit m_p23 = 0; /* done join Fork[0]/Free[].2 Phil[2]/TakeRight[].1 */
bit m_p24 = 0; /* done join Phil[0]/TakeLeft[].1 Phil[2]/PutRight[].1 */
bit m_p25 = 0; /* done join Fork[2]/Free[].1 Phil[2]/TakeLeft[].1 */
bit m_p26 = 0; /* done join Phil[1]/TakeRight[].1 Phil[2]/PutLeft[].1 */

active proctype net() {
  do
  :: /* join Fork[0]/Free[].1 Phil[0]/TakeLeft[].1 */
     d_step { m_p0 && m_p1 -> printf("t0\n"); take(m_p0, 1); take(m_p1, 1); put(m_p15, 1) }
  :: /* join Fork[1]/Free[].2 Phil[0]/TakeRight[].1 */
     d_step { m_p3 && m_p4 && m_p15 -> printf("t1\n"); take(m_p3, 1); take(m_p4, 1); put(m_p16, 1) }
  :: /* join Fork[1]/Free[].2 Phil[0]/TakeRight[].1 */
     d_step { m_p3 && m_p4 && m_p24 -> printf("t2\n"); take(m_p3, 1); take(m_p4, 1); put(m_p16, 1) }
  :: /* join Phil[0]/PutRight[].1 Phil[1]/TakeLeft[].1 */
     d_step { m_p6 && m_p7 && m_p16 -> printf("t3\n"); take(m_p6, 1); take(m_p7, 1); put(m_p17, 1) }
  :: /* join Fork[1]/Free[].1 Phil[1]/TakeLeft[].1 */
     d_step { m_p4 && m_p7 -> printf("t4\n"); take(m_p4, 1); take(m_p7, 1); put(m_p18, 1) }
  :: /* join Fork[2]/Free[].2 Phil[1]/TakeRight[].1 */
     d_step { m_p8 && m_p9 && m_p17 -> printf("t5\n"); take(m_p8, 1); take(m_p9, 1); put(m_p19, 1) }
  :: /* join Fork[2]/Free[].2 Phil[1]/TakeRight[].1 */
     d_step { m_p8 && m_p9 && m_p18 -> printf("t6\n"); take(m_p8, 1); take(m_p9, 1); put(m_p19, 1) }
  :: /* join Phil[0]/TakeRight[].1 Phil[1]/PutLeft[].1 */
     d_step { m_p3 && m_p10 && m_p15 && m_p18 && m_p19 -> printf("t7\n"); take(m_p3, 1); take(m_p10, 1); put(m_p20, 1) }
  :: /* join Phil[0]/TakeRight[].1 Phil[1]/PutLeft[].1 */
     d_step { m_p3 && m_p10 && m_p24 && m_p18 && m_p19 -> printf("t8\n"); take(m_p3, 1); take(m_p10, 1); put(m_p20, 1) }
  :: /* join Phil[0]/TakeRight[].1 Phil[1]/PutLeft[].1 */
     d_step { m_p3 && m_p10 && m_p24 && m_p18 && m_p26 -> printf("t9\n"); take(m_p3, 1); take(m_p10, 1); put(m_p20, 1) }
  :: /* join Phil[1]/PutRight[].1 Phil[2]/TakeLeft[].1 */
     d_step { m_p11 && m_p2 && m_p19 -> printf("t10\n"); take(m_p11, 1); take(m_p2, 1); put(m_p21, 1) }
  :: /* join Phil[0]/PutLeft[].1 Phil[2]/TakeRight[].1 */
     d_step { m_p5 && m_p12 && m_p20 && m_p15 && m_p21 -> printf("t11\n"); take(m_p5, 1); take(m_p12, 1); put(m_p22, 1) }
  :: /* join Phil[0]/PutLeft[].1 Phil[2]/TakeRight[].1 */
     d_step { m_p5 && m_p12 && m_p16 && m_p15 && m_p21 -> printf("t12\n"); take(m_p5, 1); take(m_p12, 1); put(m_p22, 1) }
  :: /* join Phil[0]/PutLeft[].1 Phil[2]/TakeRight[].1 */
     d_step { m_p5 && m_p12 && m_p16 && m_p15 && m_p25 -> printf("t13\n"); take(m_p5, 1); take(m_p12, 1); put(m_p22, 1) }
  :: /* join Fork[0]/Free[].2 Phil[2]/TakeRight[].1 */
     d_step { m_p0 && m_p12 && m_p21 -> printf("t14\n"); take(m_p0, 1); take(m_p12, 1); put(m_p23, 1) }
  :: /* join Fork[0]/Free[].2 Phil[2]/TakeRight[].1 */
     d_step { m_p0 && m_p12 && m_p25 -> printf("t15\n"); take(m_p0, 1); take(m_p12, 1); put(m_p23, 1) }
  :: /* join Phil[0]/TakeLeft[].1 Phil[2]/PutRight[].1 */
     d_step { m_p1 && m_p13 && m_p23 -> printf("t16\n"); take(m_p1, 1); take(m_p13, 1); put(m_p24, 1) }
  :: /* join Fork[2]/Free[].1 Phil[2]/TakeLeft[].1 */
     d_step { m_p9 && m_p2 -> printf("t17\n"); take(m_p9, 1); take(m_p2, 1); put(m_p25, 1) }
  :: /* join Phil[1]/TakeRight[].1 Phil[2]/PutLeft[].1 */
     d_step { m_p8 && m_p14 && m_p18 && m_p25 && m_p23 -> printf("t18\n"); take(m_p8, 1); take(m_p14, 1); put(m_p26, 1) }
  :: /* join Phil[1]/TakeRight[].1 Phil[2]/PutLeft[].1 */
     d_step { m_p8 && m_p14 && m_p17 && m_p25 && m_p22 -> printf("t19\n"); take(m_p8, 1); take(m_p14, 1); put(m_p26, 1) }
  :: /* join Phil[1]/TakeRight[].1 Phil[2]/PutLeft[].1 */
     d_step { m_p8 && m_p14 && m_p17 && m_p25 && m_p23 -> printf("t20\n"); take(m_p8, 1); take(m_p14, 1); put(m_p26, 1) }
  od
}
