(* The midpoint rule for the region's area: by columns of the profile, and by rows of the angle. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Sums Calculus Gaussian Region.

(* x^n exp (-x/2) is largest at x = 2n. *)
Lemma power_times_decay n x : (0 < n)%nat -> 0 <= x -> x ^ n * exp (- x / 2) <= (2 * INR n / exp 1) ^ n.
Proof.
  intros n_pos ?. apply lt_0_INR in n_pos. set (t := x / (2 * INR n)).
  replace (exp (- x / 2)) with (exp (- t) ^ n).
  2: { rewrite <- Rpower_pow by apply exp_pos. unfold Rpower, t. rewrite ln_exp. f_equal. field. lra. }
  rewrite <- Rpow_mult_distr. apply pow_incr. generalize (exp_pos (- t)). split; [nra |].
  assert (tangent := exp_ineq1_le (t - 1)).
  replace (x * exp (- t)) with (2 * INR n * (t * exp (- t))) by (unfold t; field; lra).
  apply Rmult_le_compat_l; [lra |]. rewrite <- exp_Ropp.
  replace (- (1)) with (t - 1 + - t) by ring. rewrite exp_plus. nra.
Qed.

Section Threshold.
Variable tau : R.
Hypothesis tau_pos : 0 < tau.

Let secant2 theta := 1 + tan theta ^ 2.
Let profile' theta := - tau ^ 2 * tan theta * secant2 theta * profile tau theta.
Let profile'' theta :=
  (tau ^ 4 * (tan theta * secant2 theta) ^ 2 - tau ^ 2 * secant2 theta * (1 + 3 * tan theta ^ 2))
  * profile tau theta.

Lemma profile_slopes theta : acute theta ->
  is_derive (profile tau) theta (profile' theta) /\ is_derive profile' theta (profile'' theta).
Proof.
  intros inside. assert (D := tan_slope theta inside). unfold profile'', profile', secant2, profile, bell.
  revert D. generalize tan. intros. split; auto_derive; known_slope D; as_reals; unfold Rdiv; field.
Qed.

Lemma profile_is_gentle theta :
  Rabs (profile' theta) <= 1.1 / tau ^ 2 /\ Rabs (profile'' theta) <= 11 / tau ^ 2.
Proof.
  assert (tau2_pos : 0 < tau ^ 2) by nra. set (x := tau ^ 2 * secant2 theta).
  assert (decay : profile tau theta = exp (- x / 2)).
  { unfold profile, bell, x, secant2. rewrite <- exp_plus. f_equal. field. }
  assert (0 <= x) by (unfold x, secant2; nra).
  assert (square : x ^ 2 * profile tau theta <= 2.2).
  { rewrite decay. eapply Rle_trans. apply power_times_decay; auto. simpl INR. interval. }
  assert (cube : x ^ 3 * profile tau theta <= 11).
  { rewrite decay. eapply Rle_trans. apply power_times_decay; auto. simpl INR. interval. }
  destruct (profile_range tau theta) as [g_pos _]. unfold profile', profile'', x in *. clear decay.
  assert (w_is : secant2 theta = 1 + tan theta ^ 2) by reflexivity.
  revert w_is square cube g_pos. generalize (secant2 theta) (tan theta) (profile tau theta). intros w T g **.
  assert (0 < w) by nra.
  assert (0 < tau ^ 4 * w * g /\ 0 < tau ^ 6 * w ^ 2 * g) as [] by (split; positive).
  assert (- w <= 2 * T <= w) by (generalize (pow2_ge_0 (T - 1)) (pow2_ge_0 (T + 1)); lra).
  assert (0 <= T ^ 2 <= w) by nra.
  assert (scaled : forall a b, - b <= a * tau ^ 2 <= b -> Rabs a <= b / tau ^ 2).
  { intros a b ?. apply (Rle_div_r _ _ _ tau2_pos). unfold Rabs. destruct Rcase_abs; lra. }
  split; apply scaled.
  - replace (_ * tau ^ 2) with (- (tau ^ 4 * w * g) * T) by ring.
    replace (_ * g) with (tau ^ 4 * w * g * w) in square by ring. nra.
  - replace (_ * tau ^ 2) with (tau ^ 6 * w ^ 2 * g * T ^ 2 - tau ^ 4 * w * g * (1 + 3 * T ^ 2)) by ring.
    replace (_ * g) with (tau ^ 4 * w * g * w) in square by ring.
    replace (_ * g) with (tau ^ 6 * w ^ 2 * g * w) in cube by ring.
    assert (0 <= tau ^ 6 * w ^ 2 * g * T ^ 2 <= 11) by nra.
    assert (0 <= tau ^ 4 * w * g * (1 + 3 * T ^ 2) <= 6.6) by nra. lra.
Qed.

Lemma one_column c d : 0 < d -> acute (c - d / 2) -> acute (c + d / 2) ->
  Rabs (profile_area tau (c + d / 2) - profile_area tau (c - d / 2) - d * profile tau c)
  <= 11 / tau ^ 2 * d ^ 3 / 24.
Proof.
  unfold acute. intros. replace (d * _) with (2 * (d / 2) * profile tau c) by field.
  eapply Rle_trans.
  - apply (midpoint_rule _ (profile tau) profile' c (d / 2) 0 (2 * (11 / tau ^ 2))); try lra; intros s ?.
    + apply profile_area_slope. unfold acute. lra.
    + apply profile_slopes. unfold acute. lra.
    + replace (0 + _) with (11 / tau ^ 2 * (c + s - (c - s))) by ring.
      apply (slope_at_most _ profile''); try lra; intros t ?; [| apply profile_is_gentle].
      apply profile_slopes. unfold acute. lra.
  - lra.
Qed.

Lemma columns d n : 0 < d -> (INR n + 1/2) * d < PI / 2 ->
  Rabs (2 * profile_area tau ((INR n + 1/2) * d) - d * mirrored (S n) (fun i => profile tau (INR i * d)))
  <= (2 * INR n + 1) * (11 / tau ^ 2 * d ^ 3 / 24).
Proof.
  intros d_pos. unfold mirrored. induction n; intros inside.
  - simpl sum_below. simpl INR in *. rewrite Rmult_0_l.
    assert (odd : profile_area tau (- (d / 2)) = - profile_area tau (d / 2)).
    { apply (odd_integral _ (profile tau)); try lra; [| | apply profile_area_0].
      - intros x ?. apply profile_area_slope. unfold acute. lra.
      - intros. unfold profile. now rewrite tan_neg, <- Ropp_mult_distr_r, bell_even. }
    assert (middle := one_column 0 d d_pos ltac:(unfold acute; lra) ltac:(unfold acute; lra)).
    rewrite Rplus_0_l, Rminus_0_l, odd in middle. replace ((0 + 1/2) * d) with (d / 2) by lra.
    apply Rabs_le_between in middle. apply Rabs_le. lra.
  - assert (0 <= INR n * d) by (generalize (pos_INR n); nra). rewrite S_INR in inside.
    specialize (IHn ltac:(lra)). cbn [sum_below] in *. rewrite S_INR.
    assert (next := one_column ((INR n + 1) * d) d d_pos ltac:(unfold acute; lra) ltac:(unfold acute; lra)).
    replace ((INR n + 1) * d + d / 2) with ((INR n + 1 + 1/2) * d) in next by lra.
    replace ((INR n + 1) * d - d / 2) with ((INR n + 1/2) * d) in next by lra.
    apply Rabs_le_between in next, IHn. apply Rabs_le. lra.
Qed.

(* The area above the level y, by the columns that reach it. *)
Theorem area_by_columns y d n : 0 < y <= bell tau -> 0 < d -> (INR n + 1/2) * d < PI / 2 ->
  INR n * d <= angle tau y < (INR n + 1) * d ->
  Rabs (2 * area tau y - d * mirrored (S n) (fun i => profile tau (INR i * d) - y))
  <= (11 * PI / 24 + 1.1 / 4) * (d ^ 2 / tau ^ 2).
Proof.
  intros level d_pos inside last. generalize (pos_INR n) (angle_range tau tau_pos y). intros ? range.
  assert (whole := columns d n d_pos inside). set (edge := (INR n + 1/2) * d) in *.
  assert (0 <= edge) by (unfold edge; nra).
  assert (corner : Rabs (profile_area tau edge - profile_area tau (angle tau y)
                         - (edge - angle tau y) * profile tau (angle tau y))
                   <= 1.1 / tau ^ 2 * (edge - angle tau y) ^ 2 / 2).
  { assert (forall t, 0 <= t <= Rmax edge (angle tau y) -> acute t) by (intros t; unfold acute; by_cases).
    apply (near_tangent _ _ profile' _ 0 (Rmax edge (angle tau y))); try solve [by_cases]; intros t ?.
    - apply profile_area_slope; auto.
    - apply profile_slopes; auto.
    - apply profile_is_gentle. }
  rewrite profile_at_angle in corner by auto.
  replace (d * mirrored _ _) with (d * mirrored (S n) (fun i => profile tau (INR i * d)) - 2 * y * edge).
  2: { unfold mirrored, Rminus, edge. rewrite sum_plus, sum_const, S_INR. lra. }
  assert (0 < / tau ^ 2) by positive. assert (0 < d ^ 2 / tau ^ 2) by positive.
  assert ((edge - angle tau y) ^ 2 <= d ^ 2 / 4) by (unfold edge; nra).
  assert ((edge - angle tau y) ^ 2 / tau ^ 2 <= d ^ 2 / 4 / tau ^ 2) by (apply div_le; nra).
  assert (edge * (d ^ 2 / tau ^ 2) <= PI / 2 * (d ^ 2 / tau ^ 2)) by nra.
  apply Rabs_le_between in whole, corner. apply Rabs_le. unfold area, edge in *. lra.
Qed.

(* The steepness falls and then rises toward the peak. It never rises faster than this does. *)
Definition rise (y : R) : R := 9 / (8 * tau * bell tau * depth tau y).

Lemma steepness_less_rise_falls a b : 0 < a <= b -> b < bell tau ->
  steepness tau b - rise b <= steepness tau a - rise a.
Proof.
  intros. generalize (bell_pos tau). intros.
  set (by_depth u := tau * exp (u * u / 2) / ((tau * tau + u * u) * u) - 9 / (8 * tau * u)).
  assert (same : forall y, 0 < y < bell tau -> steepness tau y - rise y = by_depth (depth tau y) / bell tau).
  { intros y level. generalize (depth_pos _ _ level) (depth_squared tau y ltac:(lra)).
    generalize (level_at_depth tau y ltac:(lra)). unfold steepness, rise, by_depth.
    generalize (depth tau y). intros u y_is ? ?. replace (- 2 * ln y) with (tau * tau + u * u) by lra.
    replace (bell u) with (/ exp (u * u / 2)) in y_is by (rewrite <- exp_Ropp; unfold bell; f_equal; lra).
    rewrite <- y_is. generalize (exp_pos (u * u / 2)). intros. field. nra. }
  rewrite !same by lra. apply div_le; auto. generalize (depth_pos tau b ltac:(lra)). intros.
  set (cosine2 u := tau * tau / (tau * tau + u * u)).
  apply (rises by_depth (fun u => (9/8 - exp (u * u / 2) * (cosine2 u * (3 - u * u - 2 * cosine2 u)))
                                  / (tau * u * u))); [now apply depth_falls | |]; intros u ?.
  - assert (0 < tau * tau + u * u) by nra. unfold by_depth, cosine2. auto_derive. nra.
    as_reals. unfold Rdiv. field. lra.
  - apply Rdiv_le_0_compat; [| positive]. assert (0 < cosine2 u) by (unfold cosine2; positive; nra).
    generalize dependent (cosine2 u). intros c ?. assert (0 <= u * u) by nra.
    generalize dependent (u * u). intros w ?. generalize (exp_pos (w / 2)). intros.
    destruct (Rle_lt_dec 3 w). { assert (c * (3 - w - 2 * c) <= 0) by nra. nra. }
    assert (c * (3 - w - 2 * c) <= 9/8 * (1 - w / 4) ^ 2).
    { generalize (pow2_ge_0 (3 - w - 4 * c)). nra. }
    assert (exp (w / 2) * (exp (- w / 4) * exp (- w / 4)) = 1).
    { rewrite <- !exp_plus, <- exp_0. f_equal. lra. }
    assert ((1 - w / 4) ^ 2 <= exp (- w / 4) * exp (- w / 4)) by (generalize (exp_ineq1_le (- w / 4)); nra).
    nra.
Qed.

Lemma rise_rises a b : 0 < a <= b -> b < bell tau -> 0 < rise a <= rise b.
Proof.
  intros order ?. generalize (bell_pos tau) (depth_pos tau b ltac:(lra)) (depth_falls tau a b order). intros.
  assert (0 < tau * bell tau) by positive. unfold rise. split; [positive | apply div_le_div; nra].
Qed.

(* The area between the levels e/2 and (n + 1/2) e, by the rows at e, 2e, ..., n e. *)
Theorem area_by_rows e n : 0 < e -> (INR n + 1/2) * e < bell tau ->
  let top := (INR n + 1/2) * e in
  Rabs (area tau (e / 2) - area tau top - e * sum_below n (fun j => angle tau ((INR j + 1) * e)))
  <= e ^ 2 / 8 * (steepness tau (e / 2) - steepness tau top + 2 * (rise top - rise (e / 2))).
Proof.
  intros e_pos below. set (variation y := 2 * rise y - steepness tau y).
  assert (varies : forall a b, 0 < a <= b -> b < bell tau ->
            Rabs (- steepness tau b - - steepness tau a) <= variation b - variation a).
  { intros a b order ?. generalize (steepness_less_rise_falls a b order) (rise_rises a b order). intros.
    apply Rabs_le. unfold variation. lra. }
  assert (grows := fun a b order top => Rle_trans _ _ _ (Rabs_pos _) (varies a b order top)).
  set (level x := (x + 1/2) * e).
  assert (rows := sum_near n (fun j => - area tau (level (INR j + 1)) - - area tau (level (INR j)))
                    (fun j => e * angle tau ((INR j + 1) * e))
                    (fun j => e ^ 2 / 8 * variation (level (INR j + 1)) - e ^ 2 / 8 * variation (level (INR j)))).
  rewrite (sum_of_steps n (fun x => - area tau (level x))), sum_scale,
    (sum_of_steps n (fun x => e ^ 2 / 8 * variation (level x))) in rows.
  replace (level 0) with (e / 2) in rows by (unfold level; lra).
  lapply rows; clear rows.
  { intros rows. apply Rabs_le_between in rows. apply Rabs_le. unfold variation, level in rows. lra. }
  intros j row. apply below_INR in row. set (c := (INR j + 1) * e).
  assert (0 < c - e / 2 /\ c + e / 2 < bell tau) as [] by (unfold c; nra).
  replace (level (INR j + 1)) with (c + e / 2) by (unfold c, level; lra).
  replace (level (INR j)) with (c - e / 2) by (unfold c, level; lra).
  replace (e * angle tau c) with (2 * (e / 2) * angle tau c) by field. eapply Rle_trans.
  - apply (midpoint_rule (fun y => - area tau y) (angle tau) (fun y => - steepness tau y) c (e / 2)
             (variation (c + e / 2) - variation (c - e / 2)) 0); try lra; intros s ?.
    + rewrite <- (Ropp_involutive (angle tau s)). apply (is_derive_opp (area tau)), area_slope; lra.
    + apply angle_slope; lra.
    + generalize (varies (c - s) (c + s)) (grows (c - e / 2) (c - s)) (grows (c + s) (c + e / 2)). lra.
  - lra.
Qed.

End Threshold.
