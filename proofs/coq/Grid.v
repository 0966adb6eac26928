(* Means over the sampler's inputs, and the share of them at which Box-Muller reaches a threshold. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Taper Require Import Statement Sums Calculus Gaussian Region.

Section Grid.
Variable kappa : nat.
Hypothesis kappa_large : (8 <= kappa)%nat.

Let e := epsilon kappa.
Definition side : nat := 2 ^ (kappa / 2).
Definition quarter : nat := 2 ^ (kappa / 2 - 2).
(* The angle between two columns. *)
Definition step : R := 2 * PI * e.

Lemma side_is_quarters : side = (quarter + quarter + quarter + quarter)%nat /\ (4 <= quarter)%nat.
Proof.
  assert (4 <= kappa / 2)%nat by (apply Nat.div_le_lower_bound; lia). unfold side, quarter. split.
  - replace (kappa / 2)%nat with (2 + (kappa / 2 - 2))%nat at 1 by lia. rewrite Nat.pow_add_r.
    change (2 ^ 2)%nat with 4%nat. lia.
  - apply (Nat.pow_le_mono_r 2 2); lia.
Qed.

Lemma epsilon_range : 0 < e <= 1/16 /\ INR side * e = 1.
Proof.
  assert (e_is : e = / INR side) by (unfold side; now rewrite pow_INR).
  assert (large : INR 16 <= INR side) by (apply le_INR; generalize side_is_quarters; lia). simpl in large.
  assert (INR side * e = 1) by (rewrite e_is; field; lra). nra.
Qed.

Lemma step_range : 0 < step /\ INR quarter * step = PI / 2.
Proof.
  destruct epsilon_range as [? whole]. rewrite (proj1 side_is_quarters), !plus_INR in whole.
  generalize PI_RGT_0. unfold step. nra.
Qed.

Definition is_input (u : R) : Prop := u = 0 \/ e <= u <= 1 - e.

Definition mean (f : R -> R) : R := e * sum_below side (fun i => f (INR i * e)).
Definition average (f : R -> R -> R) : R := mean (fun u2 => mean (fun u1 => f u1 u2)).

Lemma mean_le f g : (forall u, is_input u -> f u <= g u) -> mean f <= mean g.
Proof.
  intros below. destruct epsilon_range. apply Rmult_le_compat_l; [lra |]. apply sum_le.
  intros [| i] inside; apply below.
  - left. simpl. ring.
  - right. apply below_INR in inside. rewrite S_INR in *. generalize (pos_INR i). nra.
Qed.

Lemma mean_ext f g : (forall u, f u = g u) -> mean f = mean g.
Proof. intros. unfold mean. f_equal. now apply sum_ext. Qed.

Lemma average_le f g : (forall u1 u2, is_input u1 -> is_input u2 -> f u1 u2 <= g u1 u2) ->
  average f <= average g.
Proof. intros. do 2 (apply mean_le; intros). auto. Qed.

Lemma average_ext f g : (forall u1 u2, is_input u1 -> is_input u2 -> f u1 u2 = g u1 u2) ->
  average f = average g.
Proof. intros same. apply Rle_antisym; apply average_le; intros; right; [| symmetry]; auto. Qed.

Lemma average_const a : average (fun _ _ => a) = a.
Proof.
  destruct epsilon_range as [_ whole]. unfold average, mean. rewrite !sum_const.
  rewrite <- !Rmult_assoc, (Rmult_comm e), whole, Rmult_1_l, (Rmult_comm e), whole. ring.
Qed.

Lemma average_plus f g : average (fun u1 u2 => f u1 u2 + g u1 u2) = average f + average g.
Proof.
  assert (adds : forall a b, mean (fun u => a u + b u) = mean a + mean b).
  { intros. unfold mean. rewrite sum_plus. ring. }
  unfold average. rewrite <- adds. apply mean_ext. intros. apply adds.
Qed.

Lemma average_scale a f : average (fun u1 u2 => a * f u1 u2) = a * average f.
Proof.
  assert (scales : forall g, mean (fun u => a * g u) = a * mean g).
  { intros. unfold mean. rewrite sum_scale. ring. }
  unfold average. rewrite <- scales. apply mean_ext. intros. apply scales.
Qed.

Lemma average_sum n (f : nat -> R -> R -> R) :
  average (fun u1 u2 => sum_below n (fun k => f k u1 u2)) = sum_below n (fun k => average (f k)).
Proof. induction n; simpl. apply average_const. now rewrite average_plus, IHn. Qed.

(* A function of the cosine that is 0 on one half turn has the other half's mean, for either sign. *)
Lemma half_turn sign (f : R -> R) : sign = 1 \/ sign = -1 -> (forall x, x <= 0 -> f x = 0) ->
  mean (fun u => f (sign * cos (2 * PI * u))) = e * mirrored quarter (fun i => f (cos (INR i * step))).
Proof.
  intros signs zero. destruct step_range as [step_pos turn]. unfold mean. f_equal.
  set (forth (g : R -> R) := sum_below quarter (fun i => g (cos (INR i * step)))).
  set (back (g : R -> R) := sum_below quarter (fun i => g (cos ((INR i + 1) * step)))).
  assert (four : forall g, sum_below side (fun i => g (cos (INR i * step)))
                 = forth g + back (fun x => g (- x)) + forth (fun x => g (- x)) + back g).
  { intros g. unfold forth, back. rewrite (proj1 side_is_quarters), !sum_split.
    rewrite <- (sum_backward quarter (fun x => g (cos (x * step)))).
    rewrite <- (sum_backward quarter (fun x => g (- cos (x * step)))).
    repeat apply (f_equal2 Rplus); apply sum_ext; intros; f_equal; rewrite !plus_INR.
    - rewrite <- (cos_neg ((_ - _) * _)), <- neg_cos. f_equal. lra.
    - rewrite <- neg_cos. f_equal. lra.
    - rewrite <- (cos_neg ((_ - _) * _)), <- (Ropp_involutive (cos (- _))), <- !neg_cos. f_equal. lra. }
  assert (dark : forall g, (forall x, g x = f (- x)) -> forth g + back g = 0).
  { intros g is_f. unfold forth, back.
    rewrite !sum_zero; [lra | |]; intros i inside; apply below_INR in inside; rewrite is_f;
      apply zero; rewrite <- Ropp_0; apply Ropp_le_contravar, cos_ge_0; nra. }
  assert (lit : forall g, (forall x, g x = f x) ->
            forth g + back g = mirrored quarter (fun i => f (cos (INR i * step)))).
  { intros g is_f. unfold forth, back, mirrored.
    assert (ends := sum_shift quarter (fun i => f (cos (INR i * step)))). cbn [sum_below] in ends.
    rewrite turn, cos_PI2, (zero 0) in ends by lra.
    rewrite (sum_ext _ (fun i => g (cos (INR i * step))) (fun i => f (cos (INR i * step)))) by auto.
    rewrite (sum_ext _ (fun i => g _) (fun i => f (cos (INR (S i) * step)))) by (intros; now rewrite S_INR).
    lra. }
  rewrite (sum_ext _ _ (fun i => f (sign * cos (INR i * step)))) by (intros; unfold step; do 3 f_equal; ring).
  rewrite (four (fun x => f (sign * x))). destruct signs as [-> | ->].
  - rewrite <- (lit (fun x => f (1 * x))) by (intros; f_equal; ring).
    generalize (dark (fun x => f (1 * - x)) ltac:(intros; cbv beta; f_equal; ring)). lra.
  - rewrite <- (lit (fun x => f (-1 * - x))) by (intros; f_equal; ring).
    generalize (dark (fun x => f (-1 * x)) ltac:(intros; cbv beta; f_equal; ring)). lra.
Qed.

(* Coq's ln 0 is 0, so its Box-Muller is 0 at u1 = 0, as the sampler is. *)
Lemma radius_at_0 : sqrt (- 2 * ln 0) = 0.
Proof. unfold ln. destruct Rlt_dec; [exfalso; lra |]. now rewrite Rmult_0_r, sqrt_0. Qed.

Lemma reaches_iff_under tau u theta : 0 < tau -> 0 < u < 1 -> acute theta ->
  tau <= sqrt (- 2 * ln u) * cos theta <-> u <= profile tau theta.
Proof.
  intros tau_pos range inside. apply acute_cos in inside.
  assert (ln u < 0) by (rewrite <- ln_1; apply ln_increasing; lra).
  generalize (sqrt_pos (- 2 * ln u)) (sqrt_sqrt (- 2 * ln u) ltac:(lra)).
  generalize (sqrt (- 2 * ln u)). intros r ? square.
  replace (profile tau theta) with (bell (tau / cos theta)).
  2: { unfold profile, bell, tan. rewrite <- exp_plus. f_equal. field_simplify; try lra.
       rewrite <- (Rsqr_pow2 (sin theta)), sin2, Rsqr_pow2. field. lra. }
  rewrite <- (Rle_div_l _ _ _ inside). assert (0 < tau / cos theta) by positive.
  generalize dependent (tau / cos theta). intros t ?.
  replace u with (bell r) by (unfold bell; rewrite <- (exp_ln u) by lra; f_equal; lra).
  split; intros. { apply bell_falls. lra. }
  destruct (Rle_lt_dec t r); auto. enough (bell t < bell r) by lra. apply exp_increasing. nra.
Qed.

Definition share (sign tau : R) : R := average (fun u1 u2 => at_most tau (sign * box_muller u1 u2)).

(* The share counts the lattice points under the profile, from the row at epsilon up. *)
Theorem share_counts_points sign tau : sign = 1 \/ sign = -1 -> 0 < tau ->
  share sign tau = e ^ 2 * mirrored quarter (fun i =>
    sum_below (side - 1) (fun j => at_most ((INR j + 1) * e) (profile tau (INR i * step)))).
Proof.
  intros signs tau_pos. destruct epsilon_range, step_range, side_is_quarters.
  set (column x := mean (fun u1 => at_most tau (sqrt (- 2 * ln u1) * x))).
  unfold share, average. rewrite (mean_ext _ (fun u => column (sign * cos (2 * PI * u)))).
  2: { intros. apply mean_ext. intros. unfold box_muller. f_equal. ring. }
  rewrite half_turn; auto.
  2: { intros x ?. unfold column, mean. rewrite sum_zero; [ring |]. intros i _.
       generalize (sqrt_pos (- 2 * ln (INR i * e))). intros. by_cases. nra. }
  assert (counts : forall i, (i < quarter)%nat -> column (cos (INR i * step))
            = e * sum_below (side - 1) (fun j => at_most ((INR j + 1) * e) (profile tau (INR i * step)))).
  { intros i inside. apply below_INR in inside. unfold column, mean. f_equal.
    replace side with (S (side - 1)) at 1 by lia. rewrite sum_shift.
    change (INR 0) with 0. rewrite Rmult_0_l, radius_at_0.
    replace (at_most tau (0 * _)) with 0 by by_cases. rewrite Rplus_0_l. apply sum_ext. intros j row.
    destruct (below_INR (S j) side) as [_ ?]; [lia |]. generalize (pos_INR j). rewrite S_INR in *. intros.
    apply at_most_ext, reaches_iff_under; unfold acute; nra. }
  unfold mirrored. rewrite (sum_ext _ _ _ counts), counts, sum_scale by lia. ring.
Qed.

End Grid.
