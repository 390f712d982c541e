title: A servo rig with measured current and measured load, through reversals
status: verified
origin: https://github.com/MRDLab/mis-tool-characterization
commit: 03658b2ccefef9adceebc38dd4a17bd6e190cd2e
download: https://raw.githubusercontent.com/MRDLab/mis-tool-characterization/03658b2ccefef9adceebc38dd4a17bd6e190cd2e/data/Tool_4_Maryland_L_4
credit: O'Neill, Stephens and Kowalewski, IEEE RA-L 3(4), 2018, doi 10.1109/LRA.2018.2849862
licence: ODbL, with the contents under the DbCL
about: >
  A geared servo (35:1) moves a surgical tool to and fro against a load. Each file is a run of 20 s
  at 1 kHz, named by its speed step and then its load step. Comment lines start with %.
  Speeds 0, 2 and 4 are for training; speeds 1 and 3, whose loads differ too, are for scoring.
is_not: A machine tool. Nothing is cut, and the load is a torque.
columns:
  1: time in s, though the header says ms
  3: the target, torque after the gearbox, at 0.039811 mNm a count
  4: motor current in A
  9: motor position in counts; use only its rate, since every stroke is the same
  others: not to be used as inputs; column 7 reveals the load
files:
  00.TXT: 796f89cb5e4469d590ae78db7a2a504ca0673f939c0255c00b1421b70d05ce62
  03.TXT: 5da7dff6ff951697b4c587d0f9c9a853673cc7e724ed6a04a4960d5b6a9977f4
  06.TXT: 629b0c36f20f7d9db84610dff0afc1f3f294207c90cb8694742991bb94a971c3
  09.TXT: 741b6c4986201b6cbf8c84748288685e38b6768079bcbe72f934ba67774b472b
  11.TXT: dc83355d09b64a66a2298f2e13bdc537c4e0a3a2fd649d137014ef5cae23e95f
  14.TXT: dd1ad39c69b339c31b232a10a228795ebc7434ef83a66143033389a186d2b9f7
  17.TXT: 235b373d466cd55b3e8edb47625826b6e6224954024fac400986094b48e1118c
  20.TXT: d0aa041646c41814486609407f853889a57738f782c102c26cb7dd0da6970cec
  23.TXT: 2e451c3db8407e4b2e637d3d251b1ab6ad84cbef1785c96124b5b249464a5757
  26.TXT: 6bc7ec059fae8dfe70044266a754ec364c721fdcbb48789bf57c238c1bd8ac33
  29.TXT: 5c4990a390589ca5d548364cb87d1e8acb7770e99cc028d1a4869692f5dd4610
  31.TXT: f266182321b1c8059df2ad8ab985704eed8f8dae866339548898fedbfad500b7
  34.TXT: b60e8b792b68e27b875780edd98455c0a5db2ca12bf070d53e250c814dad26d6
  37.TXT: 23571dfa11aee2d2b7225b72159c66bc001ba390842af8b3610444741024c20c
  40.TXT: 9a0832d7bc6cc60c32f048a4190a4e9c6e1d29e14df58087acd7a1116a394928
  43.TXT: d513a099a2559682f69f024aa8ef56f456c25c4cad4979f1e642fe206a19b760
  46.TXT: 2ab11f4bce2a2fb242f7bf0df5d49442c449370cf4e5c6137a8ac6da8150be92
  49.TXT: d8b78ddeb81a5ec2c5d95392cc4b40550548a2f955da712cc5a3bc12c953ad00
