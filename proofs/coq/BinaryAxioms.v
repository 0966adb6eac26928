(* What Z3 is told of truncation, powers of two and whole logarithms, as Printed.v states it. *)
From Coq Require Import Reals Lra Lia PreOmega.
From Taper Require Import Functions Printed.

Lemma floor_range x : IZR (Zfloor x) <= x < IZR (Zfloor x) + 1.
Proof. split; [apply Zfloor_lb | apply Zfloor_ub]. Qed.

Lemma truncation_holds : axiom_truncation.
Proof.
  intros ulp x positive. unfold trunc. assert (x = x / ulp * ulp) by (field; lra).
  generalize (floor_range (x / ulp)). intros. repeat split; try nra. now eexists.
  destruct (Rlt_le_dec x 0); auto. right.
  assert (0 <= IZR (Zfloor (x / ulp))) by (apply IZR_le, Zfloor_lub; nra). nra.
Qed.

Lemma grid_spacing_holds : axiom_grid_spacing.
Proof.
  intros ulp a b positive [m ->] [n ->].
  assert (m = n \/ m + 1 <= n \/ n + 1 <= m)%Z as [-> | [apart%IZR_le | apart%IZR_le]] by lia;
    auto; rewrite plus_IZR in apart; [left |]; right; nra.
Qed.

Lemma grid_mean_holds : axiom_grid_mean.
Proof.
  intros ulp a b positive [m ->] [n ->]. unfold trunc.
  replace ((_ + _) / 2 / ulp) with (IZR (m + n) / 2) by (rewrite plus_IZR; field; lra).
  rewrite Zfloor_div by lia.
  assert (lost : (m + n - 1 <= 2 * ((m + n) / 2))%Z) by (Z.div_mod_to_equations; lia).
  apply IZR_le in lost. rewrite minus_IZR, plus_IZR, mult_IZR in lost. nra.
Qed.

Lemma as_bpow n : two_to_the n = bpow radix2 n.
Proof. now rewrite bpow_powerRZ. Qed.

Lemma power_pos n : 0 < two_to_the n.
Proof. rewrite as_bpow. apply bpow_gt_0. Qed.

Lemma power_le a b : (a <= b)%Z -> two_to_the a <= two_to_the b.
Proof. rewrite !as_bpow. apply bpow_le. Qed.

Lemma power_lt_inv a b : two_to_the a < two_to_the b -> (a < b)%Z.
Proof. rewrite !as_bpow. apply lt_bpow. Qed.

Lemma power_plus a b : two_to_the (a + b) = two_to_the a * two_to_the b.
Proof. rewrite !as_bpow. apply bpow_plus. Qed.

Lemma powers_of_two_holds : axiom_powers_of_two.
Proof. intros a b. repeat split; [apply power_pos | apply power_le | now rewrite power_plus]. Qed.

Ltac by_value := unfold two_to_the; simpl; lra.

Lemma scaled_range x n : 0 < x ->
  two_to_the (bit_length x - 1 + n) <= x * two_to_the n < two_to_the (bit_length x + n).
Proof.
  intros positive. rewrite !(power_plus _ n), !(as_bpow (bit_length x)), (as_bpow (_ - 1)). unfold bit_length.
  destruct (mag radix2 x) as [e range]. simpl. rewrite Rabs_pos_eq in range by lra.
  generalize (range ltac:(lra)) (power_pos n). split; nra.
Qed.

Lemma scaled_to x n e : 0 < x -> (bit_length x + n = e)%Z ->
  two_to_the (e - 1) <= x * two_to_the n < two_to_the e.
Proof. intros ? <-. replace (_ + n - 1)%Z with (bit_length x - 1 + n)%Z by lia. now apply scaled_range. Qed.

Lemma length_above x e : two_to_the e <= x -> (e < bit_length x)%Z.
Proof.
  intros above. generalize (power_pos e). intros. apply power_lt_inv.
  generalize (scaled_to x 0 (bit_length x) ltac:(lra) ltac:(lia)). change (two_to_the 0) with 1. lra.
Qed.

Lemma length_below x e : 0 < x < two_to_the e -> (bit_length x <= e)%Z.
Proof.
  intros below. enough (bit_length x - 1 < e)%Z by lia. apply power_lt_inv.
  generalize (scaled_to x 0 (bit_length x) ltac:(lra) ltac:(lia)). change (two_to_the 0) with 1. lra.
Qed.

Lemma normalization bits least u : least = two_to_the (- bits) -> least <= u -> u < 1 ->
  let s := leading_zeros u in let fraction := u * two_to_the s in
  ((((0 <= s)%Z /\ (s < bits)%Z) /\ 2 * fraction >= 1) /\ fraction < 1) /\
  (2 * u >= 1 -> s = 0%Z /\ fraction = u) /\ (~ 2 * u >= 1 -> (s >= 1)%Z).
Proof.
  intros -> above below s fraction. assert (0 < u) by (generalize (power_pos (- bits)); lra).
  apply length_above in above. assert (bit_length u <= 0)%Z by (apply length_below; by_value).
  assert (range := scaled_to u s 0 ltac:(lra) ltac:(unfold s, leading_zeros; lia)).
  fold fraction in range. unfold two_to_the in range. simpl in range.
  assert (is_s : s = (- bit_length u)%Z) by reflexivity. split; [repeat split; lia || lra | split]; intros half.
  - assert (-1 < bit_length u)%Z by (apply length_above; by_value).
    unfold fraction. replace s with 0%Z by lia. split; [easy | by_value].
  - assert (bit_length u <= -1)%Z by (apply length_below; by_value). lia.
Qed.

Ltac by_normalization := intros u; apply normalization; by_value.

Lemma integers_on_grid ulp n : IZR n * ulp = 1 -> on_grid 1 ulp /\ on_grid 2 ulp.
Proof. split; [exists n | exists (2 * n)%Z; rewrite mult_IZR]; lra. Qed.

Ltac by_integers_on_grid :=
  lazymatch goal with
  | |- on_grid 1 (1 / IZR ?n) /\ _ => apply (integers_on_grid _ n)
  | |- on_grid 1 (1 / 2 ^ ?bits) /\ _ => apply (integers_on_grid _ (2 ^ Z.of_nat bits)); rewrite <- pow_IZR
  end; lra.

Lemma base_4_exponent_holds : axiom_base_4_exponent.
Proof.
  intros z positive. set (e := floor_log4 z). assert (0 < two_to_the e) by apply power_pos.
  assert (2 * e + 1 <= bit_length z <= 2 * e + 2)%Z by (unfold e, floor_log4; Z.div_mod_to_equations; lia).
  replace (z / _) with (z * two_to_the (- (e + e))).
  2: { rewrite as_bpow, bpow_opp, <- as_bpow, power_plus. field. lra. }
  generalize (scaled_range z (- (e + e)) positive). intros [low high]. repeat split; auto.
  - eapply Rle_trans; [| exact low]. apply (power_le 0). lia.
  - eapply Rlt_le_trans; [exact high |]. replace 4 with (two_to_the 2) by by_value. apply power_le. lia.
  - intros. assert (bit_length z <= 8)%Z by (apply length_below; by_value).
    replace 8 with (two_to_the 3) by by_value. apply power_le. lia.
Qed.

Lemma boost_holds : axiom_boost.
Proof.
  intros u range. assert (-64 < bit_length (1 - u))%Z by (apply length_above; by_value).
  assert (1 <= two_to_the (boost u)) by (apply (power_le 0); unfold boost; lia).
  destruct (Rle_lt_dec 1 (64 * (1 - u))).
  - assert (-6 < bit_length (1 - u))%Z by (apply length_above; by_value).
    replace (boost u) with 0%Z by (unfold boost; lia). repeat split; lia || by_value.
  - assert (bit_length (1 - u) <= -6)%Z by (apply length_below; by_value).
    assert (boosted := scaled_to (1 - u) (boost u) (-5) ltac:(lra) ltac:(unfold boost; lia)).
    replace (two_to_the (-5 - 1)) with (1/64) in boosted by by_value.
    replace (two_to_the (-5)) with (1/32) in boosted by by_value.
    repeat split; try lra; unfold boost; lia.
Qed.

Lemma ceiling x : 1 <= x ->
  exists k : nat, ceil_log2 x = INR k /\ 2 ^ k / 2 < x <= 2 ^ k.
Proof.
  intros large. assert (0 < / x) by (apply Rinv_0_lt_compat; lra). assert (x * / x = 1) by (field; lra).
  assert (bit_length (/ x) <= 1)%Z by (apply length_below; unfold two_to_the; simpl; nra).
  exists (Z.to_nat (1 - bit_length (/ x))). rewrite INR_IZR_INZ, pow_powerRZ, Z2Nat.id by lia. split; auto.
  generalize (scaled_to (/ x) (1 - bit_length (/ x)) 1 ltac:(lra) ltac:(lia)).
  change (two_to_the (1 - 1)) with 1. change (two_to_the 1) with (2 * 1). unfold two_to_the. split; nra.
Qed.

Lemma exponent_below a b : 2 ^ a < 2 ^ b -> INR a + 1 <= INR b.
Proof.
  rewrite !pow_powerRZ. intros less%power_lt_inv. rewrite <- S_INR. apply le_INR. lia.
Qed.

Lemma ceil_log2_holds : axiom_ceil_log2.
Proof.
  intros y x large [positive near]. destruct (ceiling x positive) as (j & -> & ?), (ceiling y large) as (k & -> & ?).
  repeat split. apply pos_INR.
  - generalize (exponent_below j (k + 6)). rewrite pow_add, plus_INR. simpl. lra.
  - enough (4 * (INR k - 1) <= 2 ^ k) by lra. clear. do 3 (destruct k; [simpl; lra |]).
    induction k; [simpl; lra |]. rewrite (S_INR (S (S (S k)))). generalize (pow_R1_Rle 2 k). cbn [pow] in *. lra.
  - generalize (exponent_below 2 k). simpl. lra.
Qed.

Lemma layer_count_holds : axiom_layer_count.
Proof.
  intros height large shrinks. destruct (ceiling height large) as (k & -> & _ & below).
  assert (step : forall h, (2 < h -> 3 * (h - h / 3 - 2) <= 2 * (h - 2))%Z) by (intros; apply shrinks, IZR_le; lia).
  assert (count : forall k steps h, (h - 2 < 2 ^ Z.of_nat k -> 0 <= layers steps h <= 2 * Z.of_nat k)%Z).
  { clear - step. induction k; intros steps h small.
    - destruct steps; cbn [layers]; [| destruct (Z.ltb_spec 2 h)]; lia.
    - rewrite Nat2Z.inj_succ, Z.pow_succ_r in * by lia.
      destruct steps; cbn [layers]; [| destruct (Z.ltb_spec 2 h) as [first%step |]]; try lia.
      set (lower := (h - h / 3)%Z) in *.
      destruct steps; cbn [layers]; [| destruct (Z.ltb_spec 2 lower) as [second%step |]]; try lia.
      specialize (IHk steps (lower - lower / 3)%Z). lia. }
  unfold adder_layers. rewrite INR_IZR_INZ, <- mult_IZR.
  split; apply IZR_le, (count k), lt_IZR; rewrite minus_IZR, <- pow_IZR; generalize (Zfloor_lb height); lra.
Qed.
