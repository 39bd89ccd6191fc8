(set-logic ALL)
(set-info :status sat)
(assert (forall ((x0 Bool) (x1 Bool) (x2 Bool) (x3 Bool) (x4 Bool) (x5 Bool) (x6 Bool) (x7 Bool) (x8 Bool) (x9 Bool)) (exists ((x10 Bool) (x11 Bool) (x12 Bool) (x13 Bool) (x14 Bool) (x15 Bool) (x16 Bool) (x17 Bool) (x18 Bool) (x19 Bool)) (and (=> (and x4 x0 x8 x9 x3) (and x10 x15)) (=> (and x4 x5 x1 x8 x6) (and x11 x16)) (=> (and x5 x1 x2 x4 x6) (and x12 x17)) (=> (and x3 x6 x5 x0 x8) (and x13 x18)) (not (and x14 x19))))))
(check-sat)
