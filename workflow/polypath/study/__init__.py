"""The paper's study: which models run where, and the tables behind figures and claims."""
