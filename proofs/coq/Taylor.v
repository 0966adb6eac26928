(* Lemmas 14 and 15: how far a polynomial is from ln or cos, by the differential equation that it nearly solves. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Calculus.

Definition slope_is (f f' : R -> R) : Prop := forall x, is_derive f x (f' x).

Lemma plus_power f f' c c' k : slope_is f f' -> c' = c * INR (S k) ->
  slope_is (fun x => f x + c * x ^ S k) (fun x => f' x + c' * x ^ k).
Proof.
  intros slope -> x. apply (is_derive_plus f (fun x => c * x ^ S k)); auto.
  replace (c * INR (S k) * x ^ k) with (c * (INR (S k) * 1 * x ^ k)) by ring.
  apply is_derive_scal, (is_derive_pow (fun x => x) (S k)), (is_derive_id x).
Qed.

Lemma power_slope k : slope_is (fun x => x ^ S k / INR (S k)) (fun x => x ^ k).
Proof.
  intros x. assert (0 < INR (S k)) by (apply lt_0_INR; lia).
  assert (zero : slope_is (fun _ => 0) (fun _ => 0)) by (intro; now auto_derive).
  generalize (plus_power _ _ (/ INR (S k)) 1 k zero ltac:(field; lra) x). rewrite Rplus_0_l, Rmult_1_l.
  apply is_derive_ext. intros. as_reals. lra.
Qed.

(* The difference has the slope (1 + (1 - s) p' s) / (1 - s). *)
Theorem ln_comparison p p' n Y y : slope_is p p' -> p 0 = 0 -> Y < 1 -> 0 <= y <= Y ->
  (forall s, 0 <= s <= Y -> Rabs (1 + (1 - s) * p' s) <= s ^ n) ->
  Rabs (p y - ln (1 - y)) <= Y ^ n / (INR (S n) * (1 - Y)) * y.
Proof.
  intros slope at_0 below inside residual. assert (0 < INR (S n)) by (apply lt_0_INR; lia).
  apply Rle_trans with (/ (1 - Y) * (y ^ S n / INR (S n))).
  - apply (dominated_from_0 (fun s => p s - ln (1 - s)) (fun s => (1 + (1 - s) * p' s) / (1 - s))
             (fun s => / (1 - Y) * (s ^ S n / INR (S n))) (fun s => / (1 - Y) * s ^ n)); try lra.
    + rewrite Rminus_0_r, ln_1. lra.
    + simpl pow. lra.
    + intros s ?. auto_derive; known_slope (slope s); [lra | field; lra].
    + intros s _. apply is_derive_scal, power_slope.
    + intros s ?. rewrite Rabs_div, (Rabs_pos_eq (1 - s)), (Rmult_comm (/ _)) by lra.
      generalize (residual s ltac:(lra)) (pow_le s n ltac:(lra)). intros. apply div_le_div; nra.
  - replace (/ (1 - Y) * (y ^ S n / INR (S n))) with (y ^ n / (INR (S n) * (1 - Y)) * y) by (cbn [pow]; field; lra).
    apply Rmult_le_compat_r, div_le, pow_incr; nra.
Qed.

Lemma sine_below d : 0 <= d -> Rabs (sin d) <= d.
Proof.
  intros. apply (dominated_from_0 sin cos (fun x => x) (fun _ => 1)); auto using sin_0; intros x _.
  1, 2: auto_derive; auto; ring.
  apply Rabs_le, COS_bound.
Qed.

(* The difference is the integral of sin (x - s) (p'' s + p s). *)
Theorem oscillator p p' p'' c n x : slope_is p p' -> slope_is p' p'' -> 0 <= x ->
  (forall s, 0 <= s <= x -> Rabs (p'' s + p s) <= c * s ^ n) ->
  Rabs (p x - (p 0 * cos x + p' 0 * sin x)) <= c * x ^ S (S n) / (INR (S n) * INR (S (S n))).
Proof.
  intros first second positive residual.
  set (G s := p' s * sin (x - s) + p s * cos (x - s)).
  set (g s := c * (x * (s ^ S n / INR (S n)) - s ^ S (S n) / INR (S (S n)))).
  replace (p x - _) with (G x - G 0) by (unfold G; rewrite Rminus_0_r, Rminus_eq_0, sin_0, cos_0; ring).
  replace (c * _ / _) with (g x - g 0) by (unfold g; cbn [pow]; rewrite !S_INR; generalize (pos_INR n); intros; field; lra).
  apply (dominated G (fun s => (p'' s + p s) * sin (x - s)) g (fun s => c * (x * s ^ n - s ^ S n))); auto; intros s inside.
  - unfold G. auto_derive; known_slope (first s); known_slope (second s). unfold Rminus. ring.
  - apply is_derive_scal, (is_derive_minus (fun s => x * (s ^ S n / INR (S n)))); [apply is_derive_scal |]; apply power_slope.
  - replace (c * _) with (c * s ^ n * (x - s)) by (simpl; ring). rewrite Rabs_mult.
    apply Rmult_le_compat; auto using Rabs_pos. apply sine_below. lra.
Qed.

Definition ln_series (degree : nat) (y : R) : R := sum_below degree (fun k => - / INR (S k) * y ^ S k).
Definition cos_coefficient (k : nat) : R := (-1) ^ k / INR (fact (2 * k)).
Definition cos_series (half_degree : nat) (x : R) : R :=
  sum_below (S half_degree) (fun k => cos_coefficient k * x ^ (2 * k)).

Lemma lemma_14 n y : 0 <= y <= 1/2 -> Rabs (ln_series n y - ln (1 - y)) <= (1/2) ^ n.
Proof.
  intros inside. assert (0 < (1/2) ^ n) by positive. assert (1 <= INR (S n)) by (apply (le_INR 1); lia).
  eapply Rle_trans; [apply (ln_comparison _ (fun s => sum_below n (fun k => -1 * s ^ k)) n (1/2)); try lra; clear |].
  - induction n. { intro. unfold ln_series. simpl. now auto_derive. }
    apply (plus_power (ln_series n)); auto. field. apply not_0_INR. lia.
  - unfold ln_series. induction n; cbn [sum_below pow] in *; lra.
  - intros s ?. replace (1 + _) with (s ^ n) by (induction n; simpl; nra). rewrite Rabs_pos_eq; [lra | now apply pow_le].
  - replace (_ * y) with (2 * y * (1/2) ^ n / INR (S n)) by (field; lra). apply Rle_div_l; nra.
Qed.

Lemma cos_series_curves m : exists p' p'', slope_is (cos_series m) p' /\ slope_is p' p'' /\
  cos_series m 0 = 1 /\ p' 0 = 0 /\ forall s, p'' s + cos_series m s = cos_coefficient m * s ^ (2 * m).
Proof.
  induction m as [| m (p' & p'' & first & second & at_0 & flat & residual)].
  { exists (fun _ => 0), (fun _ => 0). unfold cos_series, cos_coefficient. simpl.
    repeat apply conj; intros; try lra; intro; now auto_derive. }
  set (c := cos_coefficient (S m)). assert (degree : (2 * S m = S (S (2 * m)))%nat) by lia.
  assert (next : forall s, cos_series (S m) s = cos_series m s + c * s ^ S (S (2 * m))) by (intros; now rewrite <- degree).
  exists (fun s => p' s + c * INR (S (S (2 * m))) * s ^ S (2 * m)), (fun s => p'' s + - cos_coefficient m * s ^ (2 * m)).
  repeat apply conj.
  - intro. eapply is_derive_ext; [symmetry; apply next | now apply (plus_power (cos_series m))].
  - apply plus_power; auto. unfold c, cos_coefficient. rewrite degree, !fact_simpl, !mult_INR. cbn [pow].
    field. repeat split; apply not_0_INR; auto using fact_neq_0.
  - rewrite next. cbn [pow]. lra.
  - cbn [pow]. lra.
  - intros s. rewrite next, degree. specialize (residual s). lra.
Qed.

Lemma lemma_15 m x : 0 <= x -> Rabs (cos_series m x - cos x) <= x ^ (2 * m + 2) / INR (fact (2 * m + 2)).
Proof.
  intros positive. destruct (cos_series_curves m) as (p' & p'' & first & second & at_0 & flat & residual).
  replace (cos x) with (cos_series m 0 * cos x + p' 0 * sin x) by (rewrite at_0, flat; ring).
  eapply Rle_trans; [apply (oscillator _ p' p'' (/ INR (fact (2 * m))) (2 * m)); auto |].
  - intros s ?. rewrite residual. unfold cos_coefficient, Rdiv.
    rewrite !Rabs_mult, pow_1_abs, Rabs_inv, !Rabs_pos_eq; [lra | now apply pow_le | apply pos_INR].
  - right. replace (2 * m + 2)%nat with (S (S (2 * m))) by lia. rewrite !fact_simpl, !(mult_INR (S _) (_ _)).
    field. repeat split; apply not_0_INR; auto using fact_neq_0.
Qed.

Definition lemmas_14_and_15 := conj lemma_14 lemma_15.

Lemma pi_bound : PI < 3.1416.
Proof. interval. Qed.
