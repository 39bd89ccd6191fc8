//! Long arithmetic, and Lehmer's method in it, against num-bigint.

use super::*;

/// Sizes cluster at the edge of a machine word, where the representation changes.
fn random(rng: &mut fastrand::Rng) -> BigInt {
    let bits = [0, 3, 31, 61, 62, 63, 64, 65, 128, 700][rng.usize(..10)];
    let bytes: Vec<u8> = (0..100).map(|_| rng.u8(..)).collect();
    let power = BigInt::from(1) << bits;
    let near = if rng.bool() { power } else { BigInt::from_signed_bytes_le(&bytes) % power };
    (near + rng.i32(-1..=1)) * if rng.bool() { 1 } else { -1 }
}

#[test]
fn arithmetic_agrees_with_num_bigint() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let shared = if rng.bool() { random(&mut rng) } else { 1.into() };
        let (a, b) = (random(&mut rng) * &shared, random(&mut rng) * &shared);
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        assert_eq!(&x + &y, (&a + &b).into());
        assert_eq!(&x - &y, (&a - &b).into());
        assert_eq!(&x * &y, (&a * &b).into());
        assert_eq!(-&x, (-&a).into());
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!(x.gcd(&y), a.gcd(&b).into());
        if !y.is_zero() {
            assert_eq!(&x / &y, (&a / &b).into());
            assert_eq!(x.div_floor(&y), a.div_floor(&b).into());
            assert_eq!(x.mod_floor(&y), a.mod_floor(&b).into());
            let (g, s, t) = x.bezout(&y.abs());
            assert_eq!(g, a.gcd(&b).into());
            assert_eq!(s * &x + t * y.abs(), g);
        }
    }
}
