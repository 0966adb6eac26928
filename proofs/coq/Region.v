(* The region under the profile and above a level y: its width, and its area. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Taper Require Import Statement Calculus Gaussian.

(* The profile meets the level at `angle`, whose tangent is depth / tau. All three are 0 for a level
   above the profile's peak, as Coq's root of a negative number is. *)
Definition depth (tau y : R) : R := sqrt (- 2 * ln y - tau * tau).
Definition angle (tau y : R) : R := atan (depth tau y / tau).
Definition area (tau y : R) : R := profile_area tau (angle tau y) - y * angle tau y.

(* How fast the angle falls as the level rises. *)
Definition steepness (tau y : R) : R := tau / (y * (- 2 * ln y) * depth tau y).

Lemma below_peak tau y : 0 < y -> y < bell tau <-> tau * tau < - 2 * ln y.
Proof.
  intros positive. rewrite <- (exp_ln y) at 1 by auto. split; intros below.
  - apply exp_lt_inv in below. lra.
  - apply exp_increasing. lra.
Qed.

Lemma depth_pos tau y : 0 < y < bell tau -> 0 < depth tau y.
Proof. intros [positive below]. apply below_peak in below; auto. apply sqrt_lt_R0. lra. Qed.

Lemma depth_squared tau y : 0 < y <= bell tau -> depth tau y * depth tau y = - 2 * ln y - tau * tau.
Proof.
  intros [positive below]. apply ln_le in below; auto. unfold bell in below. rewrite ln_exp in below.
  apply sqrt_sqrt. lra.
Qed.

Lemma level_at_depth tau y : 0 < y <= bell tau -> bell tau * bell (depth tau y) = y.
Proof.
  intros range. unfold bell. rewrite <- exp_plus, depth_squared by auto.
  rewrite <- (exp_ln y) at 2 by lra. f_equal. lra.
Qed.

Lemma depth_falls tau a b : 0 < a <= b -> depth tau b <= depth tau a.
Proof. intros []. apply sqrt_le_1_alt. generalize (ln_le a b). lra. Qed.

Section Threshold.
Variable tau : R.
Hypothesis tau_pos : 0 < tau.

Lemma angle_range y : 0 <= angle tau y < PI / 2.
Proof.
  split; [| apply atan_bound]. rewrite <- atan_0.
  destruct (Rdiv_le_0_compat (depth tau y) tau (sqrt_pos _) tau_pos) as [? | same].
  - left. now apply atan_increasing.
  - right. unfold angle. now f_equal.
Qed.

Lemma angle_above_peak y : bell tau <= y -> angle tau y = 0.
Proof.
  intros above. apply ln_le in above; [| apply bell_pos]. unfold bell in above. rewrite ln_exp in above.
  unfold angle, depth. rewrite sqrt_neg_0 by lra. unfold Rdiv. now rewrite Rmult_0_l, atan_0.
Qed.

Lemma area_above_peak y : bell tau <= y -> area tau y = 0.
Proof. intros. unfold area. rewrite angle_above_peak, profile_area_0; lra. Qed.

Lemma profile_at_angle y : 0 < y <= bell tau -> profile tau (angle tau y) = y.
Proof.
  intros. unfold profile, angle. rewrite tan_atan.
  replace (tau * (depth tau y / tau)) with (depth tau y) by (field; lra). now apply level_at_depth.
Qed.

Lemma profile_range theta : 0 < profile tau theta <= bell tau.
Proof.
  unfold profile. generalize (bell_pos tau) (bell_pos (tau * tan theta)) (bell_le_1 (tau * tan theta)). nra.
Qed.

Lemma profile_falls a b : 0 <= a < b -> b < PI / 2 -> profile tau b < profile tau a.
Proof.
  intros. assert (0 <= tan a) by (apply tan_not_negative; lra).
  assert (tan a < tan b) by (apply tan_increasing; lra).
  apply Rmult_lt_compat_l; [apply bell_pos |]. apply exp_increasing.
  assert (0 <= tau * tan a < tau * tan b) by nra. nra.
Qed.

Lemma under_profile y theta : 0 < y <= bell tau -> 0 <= theta < PI / 2 ->
  y <= profile tau theta <-> theta <= angle tau y.
Proof.
  intros level range. generalize (angle_range y) (profile_at_angle y level).
  generalize (profile_falls theta (angle tau y)) (profile_falls (angle tau y) theta).
  destruct (Rtotal_order theta (angle tau y)) as [? | [-> | ?]]; lra.
Qed.

Lemma area_is_largest y a : 0 < y -> 0 <= a < PI / 2 -> profile_area tau a - y * a <= area tau y.
Proof.
  intros positive range. generalize (angle_range y). intros angle_in. unfold area.
  assert (slope : forall s t, 0 <= s -> t < PI / 2 -> has_slope (profile_area tau) (profile tau) s t).
  { intros s t ? ? x ?. apply profile_area_slope. unfold acute. lra. }
  destruct (Rle_lt_dec (bell tau) y) as [above | below].
  { rewrite angle_above_peak, profile_area_0 by auto. generalize (profile_area_range tau a range). nra. }
  destruct (Rle_lt_dec a (angle tau y)).
  - destruct (slope_between (profile_area tau) (profile tau) y (bell tau) a (angle tau y));
      try apply slope; try lra.
    intros x ?. split; [apply under_profile; lra | apply profile_range].
  - destruct (slope_between (profile_area tau) (profile tau) 0 y (angle tau y) a); try apply slope; try lra.
    intros x [[beyond | <-] ?]; (split; [left; apply profile_range |]).
    + generalize (under_profile y x). lra.
    + rewrite profile_at_angle; lra.
Qed.

Lemma angle_slope y : 0 < y < bell tau -> is_derive (angle tau) y (- steepness tau y).
Proof.
  intros level. assert (deep := depth_pos _ _ level). assert (square := depth_squared tau y ltac:(lra)).
  assert (D : is_derive (depth tau) y (- / (y * depth tau y))).
  { unfold depth in *. auto_derive. nra. unfold Rminus in *. field. lra. }
  unfold angle, steepness. replace (- 2 * ln y) with (tau * tau + depth tau y * depth tau y) by lra.
  revert deep D. generalize (depth tau). intros u ? D. auto_derive; known_slope D. as_reals. field. nra.
Qed.

Lemma area_slope y : 0 < y < bell tau -> is_derive (area tau) y (- angle tau y).
Proof.
  intros level. assert (inner := angle_slope y level). generalize (angle_range y). intros.
  assert (outer := profile_area_slope tau (angle tau y) ltac:(unfold acute; lra)).
  rewrite profile_at_angle in outer by lra. unfold area. revert inner outer.
  generalize (angle tau) (profile_area tau). intros. auto_derive; known_slope outer; known_slope inner.
  as_reals. ring.
Qed.

Lemma angle_le_tangent y : angle tau y <= depth tau y / tau.
Proof.
  assert (0 <= depth tau y / tau) by (apply Rdiv_le_0_compat; auto; apply sqrt_pos).
  destruct (slope_between atan (fun x => / (1 + x ^ 2)) 0 1 0 (depth tau y / tau)) as [_ below]; auto.
  - intros x _. auto_derive; auto. field. nra.
  - intros x _. split. { left. apply Rinv_0_lt_compat. nra. }
    rewrite <- Rinv_1 at 2. apply Rinv_le_contravar; nra.
  - rewrite atan_0 in below. unfold angle. lra.
Qed.

(* The angle's cosine is tau / sqrt (-2 ln y), and the rest of a quarter turn is no smaller. *)
Lemma angle_le_line y r : 0 < y <= bell tau -> 0 < r -> - 2 * ln y <= r * r ->
  angle tau y <= PI / 2 - tau / r.
Proof.
  intros level ? radius. destruct (angle_range y).
  assert (below : sin (PI / 2 - angle tau y) < PI / 2 - angle tau y) by (apply sin_lt_x; lra).
  rewrite sin_shift in below. enough (tau / r <= cos (angle tau y)) by lra.
  unfold angle. rewrite cos_atan. assert (square := depth_squared _ _ level).
  assert (inside : 1 + (depth tau y / tau)² = - 2 * ln y / (tau * tau)).
  { replace (- 2 * ln y) with (tau * tau + depth tau y * depth tau y) by lra. unfold Rsqr. field. lra. }
  assert (sqrt (1 + (depth tau y / tau)²) <= r / tau) as root.
  { rewrite inside, <- (sqrt_square (r / tau)) by (left; positive). apply sqrt_le_1_alt.
    replace (r / tau * (r / tau)) with (r * r / (tau * tau)) by (field; lra). apply div_le; nra. }
  apply Rle_div_r in root; auto. apply div_le_div; try lra. apply sqrt_lt_R0. unfold Rsqr. nra.
Qed.

End Threshold.

(* Clipped Box-Muller gives 0 where u1 < y. Its tail is area / pi, and this is what the Gaussian's
   has more. *)
Definition clipped (y tau : R) : R := tail tau - area tau y / PI.

Lemma clipped_le y tau a : 0 < y -> 0 < tau -> 0 <= a < PI / 2 ->
  PI * clipped y tau <= left_over a tau + y * a.
Proof.
  intros. generalize (area_is_largest tau ltac:(auto) y a) PI_RGT_0. unfold clipped, left_over. intros.
  replace (PI * (tail tau - area tau y / PI)) with (PI * tail tau - area tau y) by (field; lra). lra.
Qed.

Lemma clipped_falls y s t : 0 < y -> 0 < s <= t -> clipped y t <= clipped y s.
Proof.
  intros ? order. generalize PI_RGT_0. intros. assert (range := angle_range s ltac:(lra) y).
  apply Rmult_le_reg_l with PI; auto.
  replace (PI * clipped y s) with (left_over (angle s y) s + y * angle s y)
    by (unfold clipped, left_over, area; field; lra).
  generalize (clipped_le y t (angle s y)) (left_over_falls (angle s y) s t). lra.
Qed.

Lemma clipped_is_small y tau : 0 < y -> 0 < tau -> clipped y tau <= y / 2.
Proof.
  intros. generalize PI2_1. intros. apply Rmult_le_reg_l with PI; [lra |].
  apply le_epsilon. intros e ?. set (a := PI / 2 - Rmin e 1).
  assert (0 <= a < PI / 2 /\ PI / 2 - a <= e) as [] by (unfold a, Rmin; destruct Rle_dec; lra).
  generalize (clipped_le y tau a) (left_over_falls a 0 tau). rewrite left_over_0.
  assert (y * a <= y * (PI / 2)) by nra. lra.
Qed.
