(set-logic ALL)
(set-info :status unsat)
(assert (forall ((x0 Bool) (x1 Bool) (x2 Bool) (x3 Bool) (x4 Bool) (x5 Bool) (x6 Bool) (x7 Bool) (x8 Bool) (x9 Bool)) (exists ((x10 Bool) (x11 Bool) (x12 Bool) (x13 Bool) (x14 Bool) (x15 Bool) (x16 Bool) (x17 Bool) (x18 Bool) (x19 Bool)) (and (=> (and x4 x5 x9 x8 x3) (and x10 x15)) (=> (and x8 x0 x6 x7 x1) (and x11 x16)) (=> (and x3 x0 x1 x9 x8) (and x12 x17)) (=> (and x4 x9 x6 x0 x8) (and x13 x18)) (not (and x10 x15 x13 x18))))))
(check-sat)
