use super::*;

/// Around every size at which a representation or a product changes.
fn edges() -> Vec<BigInt> {
    let powers: [BigInt; 10] = [0, 1, 31, 32, 62, 63, 64, 126, 127, 128].map(|bits| BigInt::from(1) << bits);
    let near = powers.iter().flat_map(|power| [power - 1, power.clone(), power + 1]);
    near.flat_map(|n| [-&n, n]).collect()
}

#[test]
fn one_number_has_one_representation() {
    for n in edges() {
        let int = Int::from(n.clone());
        assert_eq!(n.to_string().parse::<Int>().unwrap(), int);
        assert_eq!(int.to_string(), n.to_string());
        assert_eq!(-(-&int), int);
        assert_eq!(&int + Int::ONE - Int::ONE, int);
        assert_eq!(&int - Int::ONE + Int::ONE, int);
        assert_eq!(&int * Int::from(i64::MIN) / Int::from(i64::MIN), int);
        assert_eq!((int.bits(), int.is_even()), (n.bits(), n.is_even()));
        assert_eq!(int.pow(3), n.pow(3).into());
        if let Ok(small) = i64::try_from(&n) {
            assert_eq!(Int::from(small), int);
        }
    }
}

#[test]
fn every_operation_is_exact_at_the_edges() {
    for (a, b) in edges().iter().flat_map(|a| edges().into_iter().map(move |b| (a, b))) {
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        assert_eq!([&x + &y, &x - &y, &x * &y], [a + &b, a - &b, a * &b].map(Int::from));
        assert_eq!([x.gcd(&y), x.lcm(&y)], [a.gcd(&b), a.lcm(&b)].map(Int::from), "{a} and {b}");
        assert_eq!((x.cmp(&y), x.is_multiple_of(&y)), (a.cmp(&b), a.is_multiple_of(&b)));
        if y.is_zero() {
            continue;
        }
        assert_eq!(x.div_rem(&y), ((a / &b).into(), (a % &b).into()));
        let rounded = [a.div_floor(&b), a.mod_floor(&b), a.div_ceil(&b)];
        assert_eq!([x.div_floor(&y), x.mod_floor(&y), x.div_ceil(&y)], rounded.map(Int::from), "{a} and {b}");
        if !y.is_negative() {
            let twice = x.mod_nearest(&y) * Int::from(2);
            assert!(-&y < twice && twice <= y, "{a} and {b}");
            assert_eq!(x.div_nearest(&y) * &y + x.mod_nearest(&y), x);
            let (divisor, s, t) = x.bezout(&y);
            assert_eq!((s * &x + t * &y, divisor), (x.gcd(&y), x.gcd(&y)), "{a} and {b}");
        }
    }
}
