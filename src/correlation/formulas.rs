//! Z from the reduced temperature `t` and the reduced pressure `p`. NaN where a formula has no value.
//!
//! Several of these circulate with misprints; the tests hold each to values worked out independently.

use crate::math::{first_root, polynomial};

/// Dranchuk and Abou-Kassem (1975), in the reduced density r = 0.27 p/(Z t):
///
/// Z = 1 + (A1 + A2/t + A3/t³ + A4/t⁴ + A5/t⁵) r + (A6 + A7/t + A8/t²) r² − A9 (A7/t + A8/t²) r⁵
///     + A10 (1 + A11 r²)(r²/t³) exp(−A11 r²)
pub(super) fn dranchuk_abou_kassem(t: f64, p: f64) -> f64 {
    let second = polynomial(&[0.3265, -1.0700, 0.0, -0.5339, 0.01569, -0.05165], 1.0 / t);
    let shared = polynomial(&[0.0, -0.7361, 0.1844], 1.0 / t);
    let z = |r: f64| {
        let decay = 0.7210 * r * r;
        1.0 + second * r + (0.5475 + shared) * r * r - 0.1056 * shared * r.powi(5)
            + 0.6134 * (1.0 + decay) * r * r / t.powi(3) * (-decay).exp()
    };
    let ideal = 0.27 * p / t;
    first_root(|r| r * z(r) - ideal, ideal.min(0.05), 4.0).map_or(f64::NAN, |r| ideal / r)
}

/// Hall and Yarborough (1973), in the packing fraction y, with τ = 1/t and Z = X/y:
///
/// X = 0.06125 p τ exp(−1.2 (1 − τ)²) = (y + y² + y³ − y⁴)/(1 − y)³ − a(τ) y² + b(τ) y^(2.18 + 2.82 τ)
pub(super) fn hall_yarborough(t: f64, p: f64) -> f64 {
    if t < 1.0 {
        return f64::NAN;
    }
    let tau = 1.0 / t;
    let x = 0.06125 * p * tau * (-1.2 * (1.0 - tau).powi(2)).exp();
    let a = polynomial(&[0.0, 14.76, -9.76, 4.58], tau);
    let b = polynomial(&[0.0, 90.7, -242.2, 42.4], tau);
    let excess = |y: f64| {
        let hard_spheres = polynomial(&[0.0, 1.0, 1.0, 1.0, -1.0], y) / (1.0 - y).powi(3);
        hard_spheres - a * y * y + b * y.powf(2.18 + 2.82 * tau) - x
    };
    first_root(excess, x.min(0.01), 0.95).map_or(f64::NAN, |y| x / y)
}

/// Azizi, Behbahani and Isazadeh (2010): Z = A + (B + C)/(D + E), with l = ln t and k = ln p.
pub(super) fn azizi(t: f64, p: f64) -> f64 {
    let (l, k) = (t.ln(), p.ln());
    let a = 0.037_314_248_538_559_2 * t.powf(2.16) - 0.014_080_715_148_536_9 * p.powf(1.028)
        + 0.016_326_324_538_718_6 * p.powf(1.58) * t.powf(-2.1)
        - 0.030_777_647_881_981_3 / l.sqrt();
    let b = 13_843_575_480.943_8 - 16_799_138_540.763_7 * t.powf(2.4)
        + 1_624_178_942.649_76 * p.powf(1.56)
        + 13_702_270_281.086_9 * p.powf(0.124) * t.powf(3.033);
    let c = -41_645_509.896_474_6 * l.powf(-1.28)
        + 237_249_967_625.013 * l.powf(1.37)
        + k * (-24_449_114_791.153_1 + 19_357_955_749.327_4 * k - 126_354_717_916.607 * l);
    let d = 1.0 + 623_705_678.385_784 * t.powf(5.55) + 17_997_651_104.333 * p.powf(0.68) * t.powf(0.33);
    let e = 151_211_393_445.064 * l.powf(1.18)
        + 139_474_437_997.172 * l.powf(2.1)
        + k * (-24_233_012_984.095 + 18_938_047_327.520_5 * k - 141_401_620_722.689 * l);
    a + (b + c) / (d + e)
}

/// Beggs and Brill (1973): Z = A + (1 − A) exp(−B) + C p^D.
pub(super) fn beggs_brill(t: f64, p: f64) -> f64 {
    let a = 1.39 * (t - 0.92).sqrt() - 0.36 * t - 0.101;
    let b = (0.62 - 0.23 * t) * p
        + (0.066 / (t - 0.86) - 0.037) * p * p
        + 0.32 * p.powi(6) / 10f64.powf(9.0 * (t - 1.0));
    let c = 0.132 - 0.32 * t.log10();
    let d = 10f64.powf(polynomial(&[0.3106, -0.49, 0.1824], t));
    a + (1.0 - a) * (-b).exp() + c * p.powf(d)
}

/// Shell: Z = A + B p + (1 − A) exp(−p (C + D p + E p⁴)) − F (p/10)⁴.
pub(super) fn shell(t: f64, p: f64) -> f64 {
    let a = -0.101 - 0.36 * t + 1.3868 * (t - 0.919).sqrt();
    let b = 0.021 + 0.04275 / (t - 0.65);
    let c = 0.6222 - 0.224 * t;
    let d = 0.0657 / (t - 0.86) - 0.037;
    let e = 0.32 * (-19.53 * (t - 1.0)).exp();
    let f = 0.122 * (-11.3 * (t - 1.0)).exp();
    a + b * p + (1.0 - a) * (-p * (c + d * p + e * p.powi(4))).exp() - f * (p / 10.0).powi(4)
}

/// Papp (1979): Z = 1 + R1 p + R2 p² − W R3 p/(p² + (R3 R4 − 2 R5) p + R5²), where W fades the last term
/// out between p = R5 and 15.1.
pub(super) fn papp(t: f64, p: f64) -> f64 {
    const END: f64 = 15.1;
    // R8 has a pole here.
    if t <= 1.1 {
        return f64::NAN;
    }
    let r1 = polynomial(&[0.244_275, -0.573_187, 0.494_968, -0.202_996, 4.0734e-2, -3.23716e-3], t);
    let r2 = 1.0 / polynomial(&[420.016, -337.652, 185.316, 17.5648], t);
    let r3 = t.powi(3) / polynomial(&[86.1372, -235.563, 256.036, -135.986, 34.2576, -2.7089], t);
    let r4 = polynomial(&[11.9919, -19.7803, 9.6283], t);
    let r5 = polynomial(&[6.83622, -22.0656, 14.3817, 2.081_973], t) / t.powi(3);
    let r8 = r5 + 3.7e-10 * (END - r5) / (t - 1.1).powi(9);
    let r9 = END + 2.0 * (END - r5) * (END - r8) / (3.0 * END - 2.0 * r8 - r5);
    let fade = |p: f64| (p - r5).powi(2) * (p - r8) * (p - r9).powi(2);
    let w = if p <= r5 { 1.0 } else { 1.0 - fade(p) / fade(END) };
    1.0 + r1 * p + r2 * p * p - w * r3 * p / (p * p + (r3 * r4 - 2.0 * r5) * p + r5 * r5)
}

/// Sarem (1961): Z = ΣΣ Aᵢⱼ Pᵢ(x) Pⱼ(y), where x and y scale p and t to run from −1 to 1, and the Pₙ are the
/// normalised Legendre polynomials. Public copies disagree on A₃₀, A₄₅ and A₅₀; a fit to the chart confirms these.
pub(super) fn sarem(t: f64, p: f64) -> f64 {
    #[rustfmt::skip]
    const A: [[f64; 6]; 6] = [
        [2.1433504, 0.083176184, -0.021467042, -0.00087140318, 0.0042846283, -0.0016595343],
        [0.33123524, -0.13403614, 0.066880961, -0.027174261, 0.0088512291, -0.0021520929],
        [0.10572871, -0.050393654, 0.0050924798, 0.010551336, -0.0073181933, 0.0026959963],
        [-0.05218404, 0.044312146, -0.019329465, 0.0058972516, 0.0015366676, -0.0028326809],
        [0.01970398, -0.026383354, 0.019262143, -0.01153539, 0.0042910089, -0.00081302526],
        [-0.00530959, 0.008917833, -0.010894821, 0.009559389, -0.0060114017, 0.003117517],
    ];
    let legendre = |x: f64| {
        let (mut values, mut before, mut current) = ([0.0; 6], 0.0, 1.0);
        for (value, n) in values.iter_mut().zip((0..6).map(f64::from)) {
            *value = current * (n + 0.5).sqrt();
            (before, current) = (current, ((2.0 * n + 1.0) * x * current - n * before) / (n + 1.0));
        }
        values
    };
    let (in_p, in_t) = (legendre((2.0 * p - 15.0) / 14.8), legendre((2.0 * t - 4.0) / 1.9));
    let row = |row: &[f64; 6]| row.iter().zip(in_t).map(|(a, of_t)| a * of_t).sum::<f64>();
    A.iter().map(row).zip(in_p).map(|(sum, of_p)| sum * of_p).sum()
}

/// Berthelot: Z = 1 + (9/128)(p/t)(1 − 6/t²).
pub(super) fn berthelot(t: f64, p: f64) -> f64 {
    1.0 + 9.0 / 128.0 * p / t * (1.0 - 6.0 / (t * t))
}

/// Adamov, which takes degrees Celsius and bar in place of reduced values.
pub(super) fn adamov(celsius: f64, bar: f64) -> f64 {
    1.0 / (1.0 + (24.0 - 0.27 * celsius) * 1e-4 * bar)
}
