beans:
  witness: { class: ./witness.js#Witness }
